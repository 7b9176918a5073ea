package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.system.Analysis;
import java.util.List;
import java.util.function.Function;

/**
 * The runs that the checks ask for.
 *
 * @param untested the probability beyond the furthest run, in the directions where one is required
 * @param unconfirmed whether even the failure that is predicted may not be there
 * @param awaited whether runs in flight must answer first
 */
public record DueChecks(List<Point> points, double untested, boolean unconfirmed, boolean awaited) {
    public static final DueChecks NONE = new DueChecks(List.of(), 0, false, false);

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
        return new DueChecks(points, untested + probability, unconfirmed, awaited);
    }

    /** These runs, without which the surrogates are not believed at all. */
    public DueChecks withNothingKnown() {
        return new DueChecks(points, untested + ANYTHING, true, awaited);
    }

    public boolean none() {
        return points.isEmpty() && !awaited;
    }

    /** The same for checks that need no critical regions, which are dear to find. */
    public static DueChecks withoutRegions(List<Check> checks, Posterior posterior, double pf) {
        return of(checks, posterior, pf, List.of());
    }

    private static DueChecks of(List<Check> checks, Posterior posterior, double pf, List<CriticalRegion> regions) {
        List<DueChecks> each = Parallel.map(posterior.emulators().size(), b -> {
            Emulator emulator = posterior.emulators().get(b);
            List<CriticalRegion> own = regions.stream()
                    .filter(region -> region.quantity().box() == b)
                    .toList();
            return posterior.layout().affectsSystem(b) && emulator.box().dimension() > 0
                    ? ofOne(checks, emulator, design -> new Subject(posterior, b, pf, own, design))
                    : NONE;
        });
        return new DueChecks(
                each.stream().flatMap(due -> due.points.stream()).toList(),
                each.stream().mapToDouble(DueChecks::untested).sum(),
                false,
                each.stream().anyMatch(DueChecks::awaited));
    }

    /** A pending run is not asked for again, but has tested nothing until it or its twin answers. */
    private static DueChecks ofOne(List<Check> checks, Emulator emulator, Function<Design, Subject> subject) {
        Design evidence = emulator.evidence();
        List<Run> outstanding = emulator.outstanding();
        Coverage answered = applied(checks, subject.apply(evidence.without(outstanding)));
        List<Point> wanted = outstanding.isEmpty() || answered.wanted().isEmpty()
                ? answered.wanted()
                : applied(checks, subject.apply(evidence)).wanted();
        boolean awaited = outstanding.stream()
                .anyMatch(run -> run.purpose().searches() || !answered.wanted().isEmpty());
        return new DueChecks(wanted, answered.untested(), false, awaited);
    }

    private static Coverage applied(List<Check> checks, Subject subject) {
        Coverage coverage = new Coverage(subject);
        checks.forEach(check -> check.apply(subject, coverage));
        return coverage;
    }
}
