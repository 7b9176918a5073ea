package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.TailScores;
import io.sysrel.core.probability.Marginals;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * One distribution of a family. Its variable is {@code location + scale * T}, or for a logarithmic family
 * {@code end + exp(location + scale * T)}, where T has the family's standard form.
 *
 * @param shape also Student's degrees of freedom, a beta's alpha, and the mean of a count
 * @param secondShape a beta's beta
 */
record Member(Family family, double end, double location, double scale, double shape, double secondShape) {
    private double standardised(double x) {
        return ((family.logarithmic() ? Math.log(Math.max(0, x - end)) : x) - location) / scale;
    }

    /** The logarithm of its density, or of a count's probability. It may be NaN where there is none. */
    DoubleUnaryOperator logDensity() {
        DoubleUnaryOperator standard = standardLogDensity();
        double logScale = Math.log(scale);
        return x -> {
            double t = standardised(x);
            return standard.applyAsDouble(t) - logScale - (family.logarithmic() ? location + scale * t : 0);
        };
    }

    private DoubleUnaryOperator standardLogDensity() {
        return switch (family) {
            case NORMAL, LOGNORMAL -> t -> -t * t / 2 - StandardNormal.LOG_SQRT_2_PI;
            case GUMBEL, FRECHET -> t -> -t - Math.exp(-t);
            case GUMBEL_MIN, WEIBULL -> t -> t - Math.exp(t);
            case LOGISTIC -> t -> -t - 2 * Logs.softplus(-t);
            case STUDENT -> TDistribution.of(shape)::logDensity;
            case GEV -> t -> -(1 + shape) * reduced(t) - Math.exp(-reduced(t));
            case GENERALIZED_PARETO, EXPONENTIAL -> t -> t < 0 ? Double.NaN : -(1 + shape) * reduced(t);
            case RAYLEIGH -> t -> Math.log(t) - t * t / 2;
            case GAMMA -> GammaDistribution.of(shape, 1)::logDensity;
            case BETA -> BetaDistribution.of(shape, secondShape)::logDensity;
            case UNIFORM -> t -> 0;
            case TRIANGULAR, CONSTANT -> throw new IllegalStateException(family + " is not fitted");

            case BERNOULLI -> t -> t == 1 ? Math.log(shape) : Math.log1p(-shape);
            case POISSON -> {
                PoissonDistribution counts = PoissonDistribution.of(shape);
                yield t -> counts.logProbability((int) t);
            }
        };
    }

    private double reduced(double t) {
        return shape == 0 ? t : Math.log1p(shape * t) / shape;
    }

    /** The normal score of the probability of a value or less. */
    DoubleUnaryOperator scoreUpTo() {
        DoubleUnaryOperator standard = standardScore();
        return x -> Double.isInfinite(x) ? x : standard.applyAsDouble(standardised(x));
    }

    /** Where a marginal would set up tables of quantiles, the score comes straight from its special function. */
    private DoubleUnaryOperator standardScore() {
        double none = Double.NEGATIVE_INFINITY;
        return switch (family) {
            case NORMAL, LOGNORMAL -> t -> t;
            case GUMBEL, FRECHET -> Marginals.gumbel(0, 1)::toStandard;
            case GUMBEL_MIN, WEIBULL -> Marginals.gumbelMin(0, 1)::toStandard;
            case LOGISTIC -> Marginals.logistic(0, 1)::toStandard;
            case STUDENT ->
                t -> -Math.signum(t)
                        * StandardNormal.fromLogCdf(
                                Math.log(0.5) + TailScores.logBetaCdf(shape / 2, 0.5, Math.log(shape / (t * t))));
            case GEV -> Marginals.gev(0, 1, shape)::toStandard;
            case GENERALIZED_PARETO, EXPONENTIAL -> Marginals.generalizedPareto(0, 1, shape)::toStandard;
            case RAYLEIGH -> Marginals.rayleigh(1)::toStandard;
            case GAMMA -> t -> t <= 0 ? none : TailScores.gamma(shape, Math.log(t));
            case BETA ->
                t -> t <= 0 ? none : t >= 1 ? -none : TailScores.beta(shape, secondShape, Math.log(t / (1 - t)));
            case TRIANGULAR, CONSTANT -> throw new IllegalStateException(family + " is not fitted");
            case UNIFORM -> Marginals.uniform(0, 1)::toStandard;
            case BERNOULLI -> t -> t < 0 ? none : t < 1 ? -StandardNormal.quantile(shape) : -none;
            case POISSON -> t -> t < 0 ? none : -TailScores.gamma(Math.floor(t) + 1, Math.log(shape));
        };
    }
}
