package io.sysrel.core.internal.probability;

import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Maximum likelihood estimates from a sample that has at least two different values. Weibull's and Frechet's follow from
 * Gumbel's of the logarithms.
 */
public final class MaximumLikelihood {
    private static final int ITERATIONS = 400;

    /** L-BFGS stops early where the likelihood is flat, and gains digits by starting afresh. */
    private static final int RESTARTS = 4;

    /** Central differences with this step give a slope to about ten digits. */
    private static final double STEP = 1e-5;

    /** Bounds a standardised location, and the logarithm of a scale or a shape. */
    private static final double LIMIT = 20;

    /** Beyond this shape either way, the likelihood of the generalised extreme value distribution may have no maximum. */
    private static final double GEV_SHAPE = 1;

    private MaximumLikelihood() {}

    /** A location and a scale, with a shape that is zero where there is none. */
    public record Estimate(double location, double scale, double shape) {}

    /** The mean, and the standard deviation with the divisor n. */
    public static Estimate normal(double[] x) {
        double mean = mean(x, value -> value);
        return new Estimate(mean, Math.sqrt(mean(x, value -> (value - mean) * (value - mean))), 0);
    }

    public static double mean(double[] x, DoubleUnaryOperator function) {
        return DoubleStream.of(x).map(function).average().orElseThrow();
    }

    private static double[] standardised(double[] x, Estimate moments) {
        return Vectors.of(x.length, s -> (x[s] - moments.location()) / moments.scale());
    }

    private static Estimate restored(Estimate moments, double location, double scale, double shape) {
        return new Estimate(moments.location() + moments.scale() * location, moments.scale() * scale, shape);
    }

    /** The scale b solves {@code b = mean(x) - sum(x exp(-x / b)) / sum(exp(-x / b))}. */
    public static Estimate gumbel(double[] x) {
        Estimate moments = normal(x);
        double[] t = standardised(x, moments);
        double least = Vectors.quantile(t, 0);
        double scale = Math.exp(Roots.near(
                log -> {
                    double b = Math.exp(log);
                    return b
                            + mean(t, value -> value * Math.exp((least - value) / b))
                                    / mean(t, value -> Math.exp((least - value) / b));
                },
                0,
                0,
                1));
        return restored(
                moments, least - scale * Math.log(mean(t, value -> Math.exp((least - value) / scale))), scale, 0);
    }

    /** The shape k solves {@code log k - digamma(k) = log mean(x) - mean(log x)}. */
    public static Estimate gamma(double[] x) {
        double mean = mean(x, value -> value);
        double gap = mean(x, value -> -Math.log(value / mean));
        double shape = Math.exp(Roots.near(log -> Digamma.value(Math.exp(log)) - log, -gap, Math.log(0.5 / gap), 1));
        return new Estimate(0, mean / shape, shape);
    }

    /** Alpha and beta, of values strictly between 0 and 1. */
    public static double[] beta(double[] x) {
        double logs = mean(x, Math::log);
        double rests = mean(x, value -> Math.log1p(-value));
        double[] found = minimum(
                p -> LogBeta.value(Math.exp(p[0]), Math.exp(p[1])) - Math.expm1(p[0]) * logs - Math.expm1(p[1]) * rests,
                new double[2],
                Vectors.filled(2, LIMIT));
        return Vectors.of(2, k -> Math.exp(found[k]));
    }

    public static Estimate logistic(double[] x) {
        return located(x, shape -> t -> Math.abs(t) + 2 * Math.log1p(Math.exp(-Math.abs(t))), 0, 0);
    }

    /** Student's t with these degrees of freedom, which are estimated too if they are NaN. */
    public static Estimate student(double[] x, double nu) {
        DoubleUnaryOperator freedom = log -> Double.isNaN(nu) ? Math.exp(log) : nu;
        Estimate found = located(
                x,
                log -> {
                    double own = freedom.applyAsDouble(log);
                    double constant = LogBeta.value(own / 2, 0.5) + Math.log(own) / 2;
                    return t -> constant + (own + 1) / 2 * Math.log1p(t * t / own);
                },
                1,
                LIMIT / 2);
        return new Estimate(found.location(), found.scale(), freedom.applyAsDouble(found.shape()));
    }

    /** A positive shape gives the heavy upper tail. */
    public static Estimate gev(double[] x) {
        Estimate found = located(
                x,
                shape -> t -> {
                    double reduced = shape == 0 ? t : Math.log1p(shape * t) / shape;
                    return (1 + shape) * reduced + Math.exp(-reduced);
                },
                0,
                GEV_SHAPE);
        if (Math.abs(found.shape()) > GEV_SHAPE - 0.01) {
            throw new IllegalArgumentException("fit finds no shape between -1 and 1 for these values; try gumbel");
        }
        return found;
    }

    /** @param cost by shape, the negative log-density at location 0 and scale 1 */
    private static Estimate located(
            double[] x, DoubleFunction<DoubleUnaryOperator> cost, double firstShape, double shapeLimit) {
        Estimate moments = normal(x);
        double[] t = standardised(x, moments);
        double[] found = minimum(
                p -> {
                    DoubleUnaryOperator own = cost.apply(p[2]);
                    double scale = Math.exp(p[1]);
                    return p[1] + mean(t, value -> own.applyAsDouble((value - p[0]) / scale));
                },
                new double[] {0, 0, firstShape},
                new double[] {LIMIT, LIMIT, shapeLimit});
        return restored(moments, found[0], Math.exp(found[1]), found[2]);
    }

    private static double[] minimum(ToDoubleFunction<double[]> function, double[] start, double[] limits) {
        // The optimiser's tolerances suit the log-likelihood of some hundred values, and this is that of one.
        double weight = 1e6;
        Lbfgs.Objective objective = (point, gradient) -> {
            for (int i = 0; i < point.length; i++) {
                double[] moved = point.clone();
                moved[i] += STEP;
                double above = function.applyAsDouble(moved);
                moved[i] -= 2 * STEP;
                gradient[i] = weight * (above - function.applyAsDouble(moved)) / (2 * STEP);
            }
            double value = weight * function.applyAsDouble(point);
            return Double.isFinite(value + Vectors.sum(gradient)) ? value : Double.POSITIVE_INFINITY;
        };
        double[] point = start;
        for (int restart = 0; restart < RESTARTS; restart++) {
            point = Lbfgs.minimise(objective, point, Vectors.times(-1, limits), limits, ITERATIONS)
                    .point();
        }
        return point;
    }
}
