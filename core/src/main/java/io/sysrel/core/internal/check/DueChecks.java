package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.system.Analysis;
import java.util.List;

/**
 * The runs that the checks ask for.
 *
 * @param untested the probability beyond the furthest run, in the directions where one is required
 * @param unconfirmed whether even the failure that is predicted may not be there
 */
public record DueChecks(List<Point> points, double untested, boolean unconfirmed) {
    public static final DueChecks NONE = new DueChecks(List.of(), 0, false);

    /** A half-space through the medians holds this much, which is about the most that a few safe runs rule out. */
    public static final double ANYTHING = 0.5;

    /** Applies the checks, in their order, to each black box that has inputs and can affect the system. */
    public static DueChecks of(List<Check> checks, Posterior posterior, double pf, int iteration) {
        Analysis analysis = posterior.analysis();
        // A mode this unlikely would use up half of the tolerance, leaving the rest to the known ones.
        double negligible = Math.max(RareEvent.FLOOR, new Goal(analysis.settings()).tolerance() * pf / 2);
        return of(
                checks,
                posterior,
                pf,
                CriticalRegion.find(
                        posterior, negligible, analysis.seed("checks").and(iteration)));
    }

    /** These runs, with more probability that nothing is known of. */
    public DueChecks plusUntested(double probability) {
        return new DueChecks(points, untested + probability, unconfirmed);
    }

    /** These runs, without which the surrogates are not believed at all. */
    public DueChecks withNothingKnown() {
        return new DueChecks(points, untested + ANYTHING, true);
    }

    public boolean none() {
        return points.isEmpty();
    }

    /** The same for checks that need no critical regions, which are dear to find. */
    public static DueChecks withoutRegions(List<Check> checks, Posterior posterior, double pf) {
        return of(checks, posterior, pf, List.of());
    }

    private static DueChecks of(List<Check> checks, Posterior posterior, double pf, List<CriticalRegion> regions) {
        List<Coverage> coverages = Parallel.map(posterior.emulators().size(), b -> {
            Subject subject = new Subject(
                    posterior,
                    b,
                    pf,
                    regions.stream()
                            .filter(region -> region.quantity().box() == b)
                            .toList());
            Coverage coverage = new Coverage(subject.emulator());
            if (posterior.layout().affectsSystem(b) && subject.box().dimension() > 0) {
                checks.forEach(check -> check.apply(subject, coverage));
            }
            return coverage;
        });
        return new DueChecks(
                coverages.stream()
                        .flatMap(coverage -> coverage.wanted().stream())
                        .toList(),
                coverages.stream().mapToDouble(Coverage::untested).sum(),
                false);
    }
}
