package io.sysrel.core.probability;

import static io.sysrel.core.probability.Parameters.bounds;
import static io.sysrel.core.probability.Parameters.finite;
import static io.sysrel.core.probability.Parameters.positive;
import static io.sysrel.core.probability.Parameters.require;

import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.StudentScores;
import io.sysrel.core.probability.PositiveFamilies.ExponentialPower;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The families of marginals. A factory throws {@link IllegalArgumentException}, naming the parameter, when one is out
 * of range.
 */
public final class Marginals {

    /** Beyond this mean a count's table grows large, and a normal distribution serves as well. */
    private static final double LARGEST_COUNT = 1e6;

    private Marginals() {}

    /** The normal distribution. */
    public static Marginal normal(double mean, double std) {
        return new Affine(new RealLineFamilies.Normal(), finite("mean", mean), positive("std", std));
    }

    /** The distribution whose natural logarithm is normal with this mean and standard deviation. */
    public static Marginal lognormal(double logMean, double logStd) {
        return new PositiveFamilies.Lognormal(finite("logMean", logMean), positive("logStd", logStd));
    }

    /** The lognormal distribution with this mean and standard deviation of the variable itself. */
    public static Marginal lognormalOfMoments(double mean, double std) {
        double cov = cov(mean, std);
        double logVariance = Math.log1p(cov * cov);
        return lognormal(Math.log(mean) - logVariance / 2, Math.sqrt(logVariance));
    }

    /** Gumbel's distribution of the largest value. */
    public static Marginal gumbel(double location, double scale) {
        return new Affine(new RealLineFamilies.Gumbel(1), location, scale);
    }

    /** Gumbel's distribution of the smallest value. */
    public static Marginal gumbelMin(double location, double scale) {
        return new Affine(new RealLineFamilies.Gumbel(-1), location, scale);
    }

    /** The generalised extreme value distribution; a positive shape gives the heavy upper tail. */
    public static Marginal gev(double location, double scale, double shape) {
        return finite("shape", shape) == 0
                ? gumbel(location, scale)
                : new Affine(new RealLineFamilies.Gev(shape), location, scale);
    }

    /** The generalized Pareto distribution, which begins at its location; a positive shape gives the heavy tail. */
    public static Marginal generalizedPareto(double location, double scale, double shape) {
        return new Affine(
                finite("shape", shape) == 0 ? new ExponentialPower(1) : new PositiveFamilies.GeneralizedPareto(shape),
                location,
                scale);
    }

    /** The logistic distribution. */
    public static Marginal logistic(double location, double scale) {
        return new Affine(new RealLineFamilies.Logistic(), location, scale);
    }

    /** Student's t with {@code nu} degrees of freedom, shifted and scaled. */
    public static Marginal student(double nu, double location, double scale) {
        return new Affine(new RealLineFamilies.Student(new StudentScores(positive("nu", nu))), location, scale);
    }

    /** The exponential distribution, whose mean is {@code 1 / rate}. */
    public static Marginal exponential(double rate) {
        return weibull(1, 1 / positive("rate", rate));
    }

    /** Rayleigh's distribution, whose mode is the scale. */
    public static Marginal rayleigh(double scale) {
        return weibull(2, Math.sqrt(2) * positive("scale", scale));
    }

    /** Weibull's distribution: {@code F = 1 - exp(-(x / scale)^shape)}. */
    public static Marginal weibull(double shape, double scale) {
        return new Affine(new ExponentialPower(1 / positive("shape", shape)), 0, scale);
    }

    /** The Weibull distribution with this mean and standard deviation. */
    public static Marginal weibullOfMoments(double mean, double std) {
        double power = Math.exp(
                Roots.near(log -> PositiveFamilies.covOfExponentialPower(Math.exp(log)), cov(mean, std), 0, 1));
        return weibull(1 / power, mean / new ExponentialPower(power).mean());
    }

    /** Frechet's distribution: {@code F = exp(-(x / scale)^-shape)}. */
    public static Marginal frechet(double shape, double scale) {
        return new Affine(new ExponentialPower(-1 / positive("shape", shape)), 0, scale);
    }

    /** The Frechet distribution with this mean and standard deviation. */
    public static Marginal frechetOfMoments(double mean, double std) {
        require(cov(mean, std) < 1000, "std", "be under 1000 times the mean", std);
        double power = Roots.between(p -> PositiveFamilies.covOfExponentialPower(-p), std / mean, 0, 0.5 - 1e-12);
        return frechet(1 / power, mean / new ExponentialPower(-power).mean());
    }

    /** The gamma distribution, whose mean is {@code shape * scale}. */
    public static Marginal gamma(double shape, double scale) {
        return new Affine(new PositiveFamilies.UnitGamma(moderate("shape", shape)), 0, scale);
    }

    /** The gamma distribution with this mean and standard deviation. */
    public static Marginal gammaOfMoments(double mean, double std) {
        double cov = cov(mean, std);
        return gamma(1 / (cov * cov), std * cov);
    }

    /** The uniform distribution. */
    public static Marginal uniform(double lower, double upper) {
        bounds(lower, upper);
        return new BoundedFamilies.Uniform(lower, upper);
    }

    /** The triangular distribution; the mode may lie at either bound. */
    public static Marginal triangular(double lower, double mode, double upper) {
        bounds(lower, upper);
        require(lower <= mode && mode <= upper, "mode", "lie between lower and upper", mode);
        return new BoundedFamilies.Triangular(lower, mode, upper);
    }

    /** The beta distribution, stretched between two bounds. */
    public static Marginal beta(double alpha, double beta, double lower, double upper) {
        bounds(lower, upper);
        return new BoundedFamilies.Beta(moderate("alpha", alpha), moderate("beta", beta), lower, upper);
    }

    /** The beta distribution between two bounds with this mean and standard deviation. */
    public static Marginal betaOfMoments(double mean, double std, double lower, double upper) {
        bounds(lower, upper);
        require(lower < mean && mean < upper, "mean", "lie between " + lower + " and " + upper, mean);
        double widest = Math.sqrt((mean - lower) * (upper - mean));
        require(positive("std", std) < widest, "std", "be below " + widest + " for this mean and these bounds", std);
        double total = (widest / std) * (widest / std) - 1;
        return beta(total * (mean - lower) / (upper - lower), total * (upper - mean) / (upper - lower), lower, upper);
    }

    /**
     * A marginal shifted and scaled to a mean and standard deviation, as in {@code withMoments(gumbel(0, 1), 30, 9)}.
     */
    public static Marginal withMoments(Marginal shape, double mean, double std) {
        require(Double.isFinite(shape.std()), "std", "be left out, as a tail this heavy has none", std);
        double scale = positive("std", std) / shape.std();
        return Transforms.affine(shape, finite("mean", mean) - scale * shape.mean(), scale);
    }

    /** The distribution of {@code location + X}. */
    public static Marginal shifted(Marginal marginal, double location) {
        return location == 0 ? marginal : Transforms.affine(marginal, location, 1);
    }

    /** A marginal conditioned on lying between two bounds or on them. Either may be infinite. */
    public static Marginal truncated(Marginal marginal, double lower, double upper) {
        require(lower < upper, "truncate", "have its upper bound above its lower (" + lower + ")", upper);
        return Transforms.truncated(marginal, lower, upper);
    }

    /** The largest of so many independent draws; the count is at least one, and need not be whole. */
    public static Marginal maximumOf(Marginal draw, double count) {
        return Extreme.of(draw, require(finite("maximumOf", count) >= 1, "maximumOf", "be at least 1", count), 1);
    }

    /** The smallest of so many independent draws. */
    public static Marginal minimumOf(Marginal draw, double count) {
        return Extreme.of(draw, require(finite("minimumOf", count) >= 1, "minimumOf", "be at least 1", count), -1);
    }

    /** One value, with certainty. */
    public static Marginal constant(double value) {
        return Discrete.of(new double[] {finite("value", value)}, new double[] {1});
    }

    /** 1 with the probability p, and otherwise 0. */
    public static Marginal bernoulli(double p) {
        require(p >= 0 && p <= 1, "p", "lie between 0 and 1", p);
        return Discrete.of(new double[] {0, 1}, new double[] {1 - p, p});
    }

    /** Poisson's distribution of a count, with a mean of at most a million. */
    public static Marginal poisson(double mean) {
        require(mean >= 0 && mean <= LARGEST_COUNT, "mean", "lie between 0 and 1e6", mean);
        return mean == 0 ? constant(0) : new Poisson(mean);
    }

    /** Each value with its probability. The probabilities must add up to one. */
    public static Marginal discrete(double[] values, double[] probabilities) {
        Parameters.onePerValue("probabilities", probabilities.length, values);
        return Discrete.of(values, Parameters.shares("probabilities", probabilities));
    }

    /** One of the components, each with the probability of its weight. The weights must add up to one. */
    public static Marginal mixture(double[] weights, List<Marginal> components) {
        require(weights.length == components.size(), "weights", "number one for each component", weights.length);
        Parameters.shares("weights", weights);
        return Mixture.of(IntStream.range(0, weights.length)
                .mapToObj(k -> new Mixture.Component(weights[k], components.get(k)))
                .toList());
    }

    /**
     * Ascending values with the probability of not exceeding each. Between and beyond them, the value is a straight line in
     * the normal score.
     */
    public static Marginal table(double[] values, double[] cdf) {
        return tabulated(values, "cdf", cdf, 1);
    }

    /** The same from the probability of exceeding each value, which keeps the digits of a far upper tail. */
    public static Marginal tableOfExceedance(double[] values, double[] exceedance) {
        return tabulated(values, "exceedance", exceedance, -1);
    }

    /**
     * Ascending values with the probability of exceeding each, whose logarithm is a straight line between and beyond them.
     *
     * @param logLog whether that is against the logarithm of the value, as hazard curves are drawn
     */
    public static Marginal hazardCurve(double[] values, double[] exceedance, boolean logLog) {
        Parameters.onePerValue("exceedance", exceedance.length, values);
        require(values.length >= 2, "values", "number at least 2", values.length);
        for (int k = 0; k < values.length; k++) {
            require(
                    exceedance[k] > 0 && exceedance[k] <= 1,
                    "exceedance",
                    "lie above 0, and be at most 1",
                    exceedance[k]);
            require(!logLog || values[k] > 0, "values", "be positive under log-log", values[k]);
            if (k > 0) {
                require(values[k] > values[k - 1], "values", "rise from each to the next", values[k]);
                require(exceedance[k] < exceedance[k - 1], "exceedance", "fall as the values rise", exceedance[k]);
            }
        }
        return new HazardCurve(
                new Tabulated(
                        DoubleStream.of(values)
                                .map(x -> logLog ? Math.log(x) : x)
                                .toArray(),
                        DoubleStream.of(exceedance).map(p -> 0 - Math.log(p)).toArray()),
                logLog);
    }

    private static Marginal tabulated(double[] values, String name, double[] probabilities, int sign) {
        Parameters.onePerValue(name, probabilities.length, values);
        require(values.length >= 2, "values", "number at least 2", values.length);
        double[] scores = new double[values.length];
        for (int k = 0; k < scores.length; k++) {
            double p = probabilities[k];
            require(p > 0 && p < 1, name, "lie strictly between 0 and 1 (truncate the input to end a tail)", p);
            scores[k] = sign * StandardNormal.quantile(p);
            if (k > 0) {
                require(values[k] > values[k - 1], "values", "rise from each to the next", values[k]);
                require(scores[k] > scores[k - 1], name, (sign > 0 ? "rise" : "fall") + " as the values rise", p);
            }
        }
        return new Tabulated(values.clone(), scores);
    }

    private static double cov(double mean, double std) {
        return positive("std", std) / positive("mean", mean);
    }

    /** Outside this range the series of the incomplete gamma and beta functions converge too slowly. */
    private static double moderate(String name, double shape) {
        return require(positive(name, shape) >= 1e-4 && shape <= 1e9, name, "lie between 1e-4 and 1e9", shape);
    }
}
