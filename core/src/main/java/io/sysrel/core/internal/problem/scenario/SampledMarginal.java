package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The distribution of a function of random inputs, with its far tails from a subset simulation into each. It takes only
 * values that the function gave, so it never invents one between two discrete ones. It is good enough to place runs by.
 */
public final class SampledMarginal {
    private static final int SAMPLES_PER_LEVEL = 500;

    /** A normal score of 8.2, which the checks need only for a Pf below 1e-15. */
    private static final double DEEPEST = 1e-16;

    private static final Seed SEED = new Seed(0);

    private SampledMarginal() {}

    /** The function is a margin only in form. Where it has no finite value is left out; empty if it has none at all. */
    public static Optional<Marginal> of(Margin function) {
        double[] bulk = DoubleStream.of(
                        function.at(Rows.of(SAMPLES_PER_LEVEL, s -> SEED.and(s).normals(function.dimension()))))
                .filter(Double::isFinite)
                .toArray();
        if (bulk.length == 0) {
            return Optional.empty();
        }
        double centre = Vectors.quantile(bulk, 0.5);
        if (function.dimension() == 0) {
            return Optional.of(Marginals.constant(centre));
        }
        List<Double> values = new ArrayList<>();
        List<Double> masses = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            List<WeightedSample> levels = new SubsetSimulation(
                            SAMPLES_PER_LEVEL, SubsetSimulation.USUAL_CHAIN_LENGTH, DEEPEST)
                    .levels(towards(function, side, centre), SEED.and(side));
            // Each level speaks for the probability between its own and the next one's, and each side for its half.
            for (int k = 0; k < levels.size(); k++) {
                WeightedSample level = levels.get(k);
                double[] own = function.at(level.points());
                double sign = side;
                int[] outermost = Vectors.order(own.length, s -> Double.isFinite(own[s]) ? -sign * own[s] : Double.NaN);
                double step = level.total() / own.length;
                double deeper = k + 1 < levels.size() ? levels.get(k + 1).total() : 0;
                long last = Math.min(own.length, Math.round(0.5 / step));
                for (int rank = (int) Math.round(deeper / step); rank < last; rank++) {
                    if (Double.isFinite(own[outermost[rank]])) {
                        values.add(own[outermost[rank]]);
                        masses.add(step);
                    }
                }
            }
        }
        double total = masses.stream().mapToDouble(Double::doubleValue).sum();
        return Optional.of(Marginals.discrete(
                values.stream().mapToDouble(Double::doubleValue).toArray(),
                masses.stream().mapToDouble(mass -> mass / total).toArray()));
    }

    /** A margin that falls as the function goes out on one side, and never fails. */
    private static Margin towards(Margin function, int side, double centre) {
        double scale = centre == 0 ? 1 : Math.abs(centre);
        return Margin.of(
                function.variables(),
                u -> DoubleStream.of(function.evaluate(u))
                        .map(value -> {
                            double out = side * (value - centre) / scale;
                            return !Double.isFinite(out) ? Double.MAX_VALUE : out > 0 ? 1 / (1 + out) : 1 - out;
                        })
                        .toArray());
    }
}
