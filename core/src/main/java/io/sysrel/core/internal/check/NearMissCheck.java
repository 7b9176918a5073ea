package io.sysrel.core.internal.check;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Quantity;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A run on a peak that is predicted to miss failure narrowly. It guards against a cusp that a smooth surrogate rounds off. */
public final class NearMissCheck implements Check {
    /** Levels that close in on a peak get thinner than this variance; in a tail they keep 1 / beta^2, at least 0.01. */
    private static final double THIN = 1e-3;

    /** A smooth surrogate can undershoot a cusp by about this many of its own standard deviations. */
    private static final double UNDERSHOOT = 8;

    /** The true peak is looked for on both sides, from this many standard deviations inwards, in steps of this ratio. */
    private static final double WIDEST_FLANK = 0.3;

    private static final double FLANK_RATIO = 0.7;
    private static final int FLANK_STEPS = 18;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        if (coverage.mayValidate()) {
            coverage.validateAt(nearMisses(subject));
        }
    }

    /** The black box's inputs wherever a large error of its surrogate would make a peak fail. */
    static Rows<Physical> nearMisses(Subject subject) {
        return Rows.of(subject.regions().stream()
                .filter(region -> !region.fails() && region.quantity().role() == Quantity.Role.VALUE)
                .flatMap(region -> region.cluster().axes().stream()
                        .min(Comparator.comparingDouble(Algebra.Axis::variance))
                        .filter(thinnest -> thinnest.variance() < THIN)
                        .flatMap(thinnest -> weakestFlank(region, region.complete(thinnest.direction())))
                        .stream()));
    }

    private static Optional<double[]> weakestFlank(CriticalRegion region, double[] across) {
        double[] peak = region.complete(region.cluster().sample().mean());
        List<double[]> trials = new ArrayList<>();
        for (int step = 0; step < FLANK_STEPS; step++) {
            for (double error : new double[] {UNDERSHOOT, -UNDERSHOOT}) {
                for (double flank : new double[] {WIDEST_FLANK, -WIDEST_FLANK}) {
                    double[] trial = Arrays.copyOf(peak, region.quantities().labelCount());
                    Vectors.add(trial, flank * Math.pow(FLANK_RATIO, step), across, across.length);
                    trial[region.slot()] = error;
                    trials.add(trial);
                }
            }
        }
        double[] values = region.path().event().possibleMargin().atComplete(Rows.of(trials.stream()));
        int weakest = Vectors.leastAt(values.length, k -> values[k]);
        return values[weakest] <= 0
                ? Optional.of(region.inputsAt(Arrays.copyOf(trials.get(weakest), peak.length)))
                : Optional.empty();
    }
}
