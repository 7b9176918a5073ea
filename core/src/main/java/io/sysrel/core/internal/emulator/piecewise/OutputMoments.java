package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * The mean and standard deviation of an output at some points, in its own units and without noise or rounding. Warps, envelopes
 * and jumps leave no closed form, so they are averages over a Latin hypercube of the surrogates' errors. For one surrogate
 * without a warp that is exact. Both are NaN where an input has no normal score or logarithm, and a surrogate needs one.
 */
public record OutputMoments(double[] mean, double[] deviation) {
    /** With so many, the deviation of a lognormal output with a cov of 30% is within half a percent. */
    private static final int DRAWS = 512;

    /**
     * A piece with few runs may be astronomically large beyond them, where a slight chance of its governing would swamp the mean. So
     * draws of an output in pieces are kept within so many times its runs' range of its median.
     */
    private static final double PIECE_REACH = 5;

    private static final double[] SCORES = scores();

    /** Those of each response at any number of points. */
    public static List<OutputMoments> of(List<Response> responses, double[][] points) {
        Rows<Physical> inputs = new Rows<>(points);
        return Parallel.map(responses.size(), output -> {
            OutputMoments all = new OutputMoments(new double[points.length], new double[points.length]);
            // Each point that is predicted with the others takes memory in proportion to the runs.
            for (int from = 0; from < points.length; from += Parallel.BLOCK) {
                OutputMoments part =
                        of(responses.get(output), inputs.range(from, Math.min(points.length, from + Parallel.BLOCK)));
                System.arraycopy(part.mean, 0, all.mean, from, part.mean.length);
                System.arraycopy(part.deviation, 0, all.deviation, from, part.mean.length);
            }
            return all;
        });
    }

    static OutputMoments of(Response response, Rows<Physical> points) {
        IntFunction<double[]> free = draws(response, points, new Seed(0));
        IntFunction<double[]> draws = response instanceof Response.Smooth ? free : bounded(free, response, points);
        OutputMoments moments = new OutputMoments(new double[points.size()], new double[points.size()]);
        for (int s = 0; s < points.size(); s++) {
            double[] values = draws.apply(s);
            // Measured from one of them, so that a certain value comes out exactly.
            double[] offsets = Vectors.of(DRAWS, k -> values[k] - values[0]);
            double shift = Vectors.sum(offsets) / DRAWS;
            moments.mean[s] = values[0] + shift;
            moments.deviation[s] = Math.sqrt(Vectors.distanceSquared(offsets, Vectors.filled(DRAWS, shift)) / DRAWS);
        }
        return moments;
    }

    /** Normal quantiles at even steps of probability, stretched to the variance that their cut tails would lack. */
    private static double[] scores() {
        double[] quantiles = Vectors.of(DRAWS, k -> ReliabilityIndex.of((k + 0.5) / DRAWS));
        double stretch = Math.sqrt(DRAWS) / Vectors.norm(quantiles);
        return Vectors.of(DRAWS, k -> stretch * quantiles[k]);
    }

    private static IntFunction<double[]> bounded(
            IntFunction<double[]> draws, Response response, Rows<Physical> points) {
        double[] medians = response.medians(
                points.columns(response.pieces().get(0).training().dimension()));
        double reach = PIECE_REACH
                * Vectors.range(response.pieces().stream()
                        .flatMapToDouble(
                                piece -> DoubleStream.of(piece.training().outputs()))
                        .toArray());
        return s -> DoubleStream.of(draws.apply(s))
                .map(y -> Math.max(medians[s] - reach, Math.min(medians[s] + reach, y)))
                .toArray();
    }

    /** Whether one of a response's runs lies at this point. A gate is only fairly sure of their sides, although they are known. */
    private static boolean ran(Response response, double[] point) {
        return response.pieces().stream()
                .flatMap(piece -> piece.training().inputs().stream())
                .anyMatch(run -> Arrays.equals(run, point));
    }

    /** The draws at each point, by its index. */
    private static IntFunction<double[]> draws(Response response, Rows<Physical> points, Seed seed) {
        if (response instanceof Response.Jump jump) {
            IntFunction<double[]> gate = draws(jump.gate(), points, seed.and("gate"));
            IntFunction<double[]> positive = draws(jump.positive(), points, seed.and("positive"));
            IntFunction<double[]> negative = draws(jump.negative(), points, seed.and("negative"));
            return s -> {
                if (ran(jump, points.get(s))) {
                    return (ran(jump.positive(), points.get(s)) ? positive : negative).apply(s);
                }
                double[] side = gate.apply(s);
                double[] above = positive.apply(s);
                double[] below = negative.apply(s);
                return Vectors.of(DRAWS, k -> Double.isNaN(side[k]) ? side[k] : side[k] > 0 ? above[k] : below[k]);
            };
        }
        DoubleBinaryOperator governing =
                response instanceof Response.Envelope envelope && envelope.least() ? Math::min : Math::max;
        List<IntFunction<double[]>> pieces = IntStream.range(
                        0, response.pieces().size())
                .mapToObj(k -> draws(response.pieces().get(k), points, seed.and(k)))
                .toList();
        return s -> pieces.stream()
                .map(piece -> piece.apply(s))
                .reduce((a, b) -> Vectors.of(DRAWS, k -> governing.applyAsDouble(a[k], b[k])))
                .orElseThrow();
    }

    private static IntFunction<double[]> draws(Surrogate surrogate, Rows<Physical> points, Seed seed) {
        Prediction warped = surrogate.predict(points);
        double[] variance = surrogate.reducibleVariance(warped);
        double[] errors = ArraySampler.shuffle(seed.uniform(), SCORES.clone());
        return s -> {
            double mean = surrogate.covers(points.get(s)) ? warped.mean()[s] : Double.NaN;
            double deviation = Math.sqrt(variance[s]);
            return surrogate.warp().invert(Vectors.of(DRAWS, k -> mean + deviation * errors[k]));
        };
    }
}
