package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.BlackBox;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Runs where a black box is predicted to fail the system, and at the station of any varied constant. It guards against an
 * answer that rests on runs made elsewhere alone. A run counts only if its outputs are like those predicted in the region,
 * since safe runs on both sides of a thin one say nothing of its width.
 */
public final class ConfirmationCheck implements Check {
    /** The second is predicted with the first known, so it tests the slopes too. */
    private static final int RUNS = 2;

    /** So many points of a region show the outputs that it holds. */
    private static final int SAMPLES = 256;

    /** Outputs that differ by this share of their size are the same, as on a plateau. */
    private static final double ROUND_OFF = 1e-6;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        subject.regions().stream().filter(CriticalRegion::fails).findFirst().ifPresent(region -> {
            Predicate<double[]> confirms = near(subject.box(), region).and(alike(subject, region));
            long missing = RUNS
                    - coverage.plannedInputs()
                            .filter(run -> Math.abs(subject.box().offset(run)) <= Reach.AT_STATION)
                            .filter(confirms)
                            .count();
            // Only the first goes to the centre, which would fail however thin the region is.
            Iterator<double[]> places = Stream.concat(
                            missing == RUNS ? Stream.of(region.centre()) : Stream.empty(), region.spread().stream())
                    .filter(confirms)
                    .iterator();
            while (missing > 0 && places.hasNext()) {
                missing -= coverage.ask(places.next(), Purpose.CHECK) ? 1 : 0;
            }
        });
    }

    private static Predicate<double[]> near(BlackBox box, CriticalRegion region) {
        double[] centre = box.position(region.centre());
        double reach = Coverage.scatter(centre.length);
        return inputs -> Vectors.distanceSquared(box.position(inputs), centre) <= reach * reach;
    }

    private static Predicate<double[]> alike(Subject subject, CriticalRegion region) {
        Rows<Physical> sample = Rows.of(Stream.concat(region.spread(SAMPLES).stream(), region.spread().stream()));
        int width = subject.box().coordinates().size();
        Predicate<double[]> alike = inputs -> true;
        for (Response response : subject.emulator().responses()) {
            DoubleSummaryStatistics range =
                    DoubleStream.of(response.medians(sample.columns(width))).summaryStatistics();
            double slack = ROUND_OFF * Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
            alike = alike.and(inputs -> {
                double own = response.medians(Rows.<Physical>single(inputs).columns(width))[0];
                return !(own < range.getMin() - slack || own > range.getMax() + slack);
            });
        }
        return alike;
    }
}
