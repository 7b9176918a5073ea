package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.probability.Marginal;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;

/**
 * A marginal between two ends, as one on the whole line: {@code x = axis(w)}. Its tails may be far heavier than any
 * family's, as those of a predictive distribution are.
 */
record Warped(Marginal line, Axis axis) implements Marginal {
    /** Moments are summed out to this score, and count as lacking if its neighbourhood still adds a thousandth. */
    private static final int REACH = 6;

    private static final int STEPS_PER_UNIT = 16;
    private static final double NOT_CONVERGED = 1e-3;

    /**
     * Stretches the range between two ends to the whole line, by a logarithm at each end that is finite.
     *
     * @param width positive to go on to {@code asinh((stretched - centre) / width)}, which tames a tail that falls as a power
     */
    record Axis(double lower, double upper, double centre, double width) {
        /** The exponential of this, and its square, are still finite and above zero. */
        static final double LARGEST_LOG = 300;

        double place(double x) {
            double stretched = Double.isInfinite(lower) && Double.isInfinite(upper)
                    ? x
                    : (Double.isFinite(lower) ? Math.log(x - lower) : 0)
                            - (Double.isFinite(upper) ? Math.log(upper - x) : 0);
            return width > 0 ? FastMath.asinh((stretched - centre) / width) : stretched;
        }

        double value(double place) {
            double stretched = width > 0 ? centre + width * Math.sinh(bounded(place)) : place;
            if (Double.isInfinite(lower)) {
                return Double.isInfinite(upper) ? stretched : upper - Math.exp(-bounded(stretched));
            }
            return Double.isInfinite(upper)
                    ? lower + Math.exp(bounded(stretched))
                    : Math.min(upper, lower + (upper - lower) / (1 + Math.exp(-bounded(stretched))));
        }

        private static double bounded(double log) {
            return Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, log));
        }
    }

    @Override
    public double fromStandard(double z) {
        return axis.value(line.fromStandard(z));
    }

    @Override
    public double toStandard(double x) {
        return x <= lower()
                ? Double.NEGATIVE_INFINITY
                : x >= upper() ? Double.POSITIVE_INFINITY : line.toStandard(axis.place(x));
    }

    @Override
    public double mean() {
        double median = fromStandard(0);
        return Double.isFinite(expectation(x -> Math.abs(x - median))) ? expectation(x -> x) : Double.POSITIVE_INFINITY;
    }

    @Override
    public double std() {
        double mean = mean();
        return Double.isFinite(mean) ? Math.sqrt(expectation(x -> (x - mean) * (x - mean))) : mean;
    }

    private double expectation(DoubleUnaryOperator function) {
        int end = REACH * STEPS_PER_UNIT;
        double[] weights =
                Vectors.of(2 * end + 1, k -> Math.exp(-Math.pow((k - end) / (double) STEPS_PER_UNIT, 2) / 2));
        double[] terms = Vectors.of(
                weights.length,
                k -> weights[k] * function.applyAsDouble(fromStandard((k - end) / (double) STEPS_PER_UNIT)));
        double atEnds = STEPS_PER_UNIT * (Math.abs(terms[0]) + Math.abs(terms[2 * end]));
        return atEnds <= NOT_CONVERGED * DoubleStream.of(terms).map(Math::abs).sum()
                ? Vectors.sum(terms) / Vectors.sum(weights)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double lower() {
        return axis.lower();
    }

    @Override
    public double upper() {
        return axis.upper();
    }
}
