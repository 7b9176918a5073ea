package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.system.Analysis;
import java.util.ArrayList;
import java.util.List;

/**
 * The runs that the checks ask for.
 *
 * @param untested the probability beyond the furthest run, in the directions where one is required
 */
public record DueChecks(List<Point> points, double untested) {
    public static final DueChecks NONE = new DueChecks(List.of(), 0);

    /** Applies the checks, in their order, to each black box that has inputs and can affect the system. */
    public static DueChecks of(List<Check> checks, Posterior posterior, double pf, int iteration) {
        Analysis analysis = posterior.analysis();
        // A mode this unlikely would use up half of the tolerance, leaving the rest to the known ones.
        double negligible = Math.max(RareEvent.FLOOR, analysis.settings().tolerance() * pf / 2);
        double beta = ReliabilityIndex.of(Math.max(RareEvent.FLOOR, Math.min(0.5, pf)));
        List<CriticalRegion> regions = CriticalRegion.find(
                posterior, negligible, analysis.seed("checks").and(iteration));
        List<Point> points = new ArrayList<>();
        double untested = 0;
        for (int b = 0; b < posterior.emulators().size(); b++) {
            int index = b;
            Emulator emulator = posterior.emulators().get(b);
            List<CriticalRegion> own = regions.stream()
                    .filter(region -> region.quantity().box() == index)
                    .toList();
            if (!own.isEmpty() && emulator.box().dimension() > 0) {
                Subject subject = new Subject(analysis, b, emulator, beta, own);
                Coverage coverage = new Coverage(emulator);
                checks.forEach(check -> check.apply(subject, coverage));
                points.addAll(coverage.wanted());
                untested += coverage.untested();
            }
        }
        return new DueChecks(points, untested);
    }
}
