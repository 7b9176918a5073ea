package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.probability.Logs;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Numbers the members of a family by up to three coordinates, which are near zero for those that suit a sample, whatever
 * its units. A lower end or a shape comes first, then the logarithm of the scale, then the location in units of the scale.
 */
final class Coordinates {
    /** Bounds the logarithm of a scale and a standardised location. No sample suits a member beyond it. */
    private static final double LIMIT = 20;

    /** Beyond this shape either way, the likelihood of an extreme value or Pareto distribution may have no maximum. */
    private static final double SHAPE_LIMIT = 1;

    /** Beyond this logarithm of its degrees of freedom, or of a lower end's distance, a family has reached its limiting form. */
    private static final double FORM_LIMIT = 10;

    private final Family family;
    private final Held held;
    private final Sample sample;
    private final Sample.Spread spread;
    private final double least;
    private final double[] limits;
    private Above last = new Above(Double.NaN, new Sample.Spread(0, 0));

    /** The spread of the logarithms of the distances from one lower end. */
    private record Above(double end, Sample.Spread logarithms) {}

    Coordinates(Family family, Held held, Sample sample) {
        this.family = family;
        this.held = held;
        this.sample = sample;
        spread = sample.spread(x -> x);
        least = sample.least();
        DoubleStream own = switch (family) {
            case GEV -> DoubleStream.of(SHAPE_LIMIT, LIMIT, LIMIT);
            case GENERALIZED_PARETO -> DoubleStream.of(SHAPE_LIMIT, LIMIT);
            case STUDENT ->
                held.nu() == null ? DoubleStream.of(FORM_LIMIT, LIMIT, LIMIT) : DoubleStream.of(LIMIT, LIMIT);
            case EXPONENTIAL, RAYLEIGH, BERNOULLI, POISSON -> DoubleStream.of(LIMIT);
            default -> DoubleStream.of(LIMIT, LIMIT);
        };
        limits = DoubleStream.concat(fitsLowerEnd() ? DoubleStream.of(FORM_LIMIT) : DoubleStream.empty(), own)
                .toArray();
    }

    boolean fitsLowerEnd() {
        return family.hasLowerEnd() && held.lower() == null;
    }

    /** Each coordinate lies within so much of zero. */
    double[] limits() {
        return limits.clone();
    }

    Member member(double[] point) {
        int n = point.length;
        Double given = held.lower();
        double end = fitsLowerEnd() ? least - spread.std() * Math.exp(point[0]) : given == null ? 0 : given;
        double mean = spread.mean() - end;
        double variation = spread.std() / mean;
        double outer = n > 1 ? point[n - 2] : 0;
        double inner = point[n - 1];
        return switch (family) {
            case NORMAL, GUMBEL, GUMBEL_MIN, LOGISTIC -> located(0, spread, outer, inner, 0);
            case GEV -> located(0, spread, outer, inner, point[0]);
            case STUDENT -> located(0, spread, outer, inner, Objects.requireNonNullElse(held.nu(), Math.exp(point[0])));
            case LOGNORMAL, WEIBULL, FRECHET -> located(end, logarithms(end), outer, inner, 0);
            case EXPONENTIAL, RAYLEIGH -> new Member(family, end, end, mean * Math.exp(inner), 0, 0);
            case GENERALIZED_PARETO -> new Member(family, end, end, mean * Math.exp(inner), outer, 0);
            case GAMMA -> {
                double own = variation * Math.exp(outer);
                yield new Member(family, end, end, mean * Math.exp(own * inner) * own * own, 1 / (own * own), 0);
            }
            case BETA -> {
                double share = mean / (held.upper() - end);
                double own = variation / (1 - share) * Math.exp(outer);
                double odds = share / (1 - share) * Math.exp(own * inner);
                // The variance of the logit is about 1 / alpha + 1 / beta.
                yield new Member(
                        family, end, end, held.upper() - end, (1 + odds) / (own * own), (1 + 1 / odds) / (own * own));
            }
            case UNIFORM -> {
                double range = sample.greatest() - least;
                yield new Member(
                        family,
                        0,
                        least - range * Math.exp(outer),
                        range * (1 + Math.exp(outer) + Math.exp(inner)),
                        0,
                        0);
            }
            case TRIANGULAR, CONSTANT -> throw new IllegalStateException(family + " is not fitted");
            case BERNOULLI -> new Member(family, 0, 0, 1, mean / (mean + (1 - mean) * Math.exp(-inner)), 0);
            case POISSON -> new Member(family, 0, 0, 1, mean * Math.exp(inner), 0);
        };
    }

    private Member located(double end, Sample.Spread of, double logScale, double location, double shape) {
        double scale = of.std() * Math.exp(logScale);
        return new Member(family, end, of.mean() + scale * location, scale, shape, 0);
    }

    private Sample.Spread logarithms(double end) {
        if (last.end() != end) {
            last = new Above(end, sample.spread(x -> Math.log(x - end)));
        }
        return last.logarithms();
    }

    /**
     * The logarithm of the prior density of the coordinates. It is flat in a location and in the logarithm of a scale (the
     * right Haar prior), under which a predictive quantile is exceeded as often as it says. It is flat in a shape and in
     * {@code 1 / (1 + nu)}, and is Jeffreys' for a count. For a lower end at the distance d below the least value, it is
     * flat in {@code s / (s + d)}, where s is the sample's standard deviation.
     */
    double logPrior(double[] point, Member member) {
        double first = fitsLowerEnd() || (family == Family.STUDENT && held.nu() == null)
                ? -Logs.softplus(point[0]) - Logs.softplus(-point[0])
                : 0;
        return first
                + switch (family) {
                    case EXPONENTIAL, RAYLEIGH, GENERALIZED_PARETO -> 0;
                    case UNIFORM -> point[0] + point[1] - Math.log(member.scale());
                    case BERNOULLI -> Math.log(member.shape() * (1 - member.shape())) / 2;
                    case POISSON -> point[0] / 2;
                    // A step of the last coordinate moves the location by one scale.
                    default -> point[point.length - 2];
                };
    }
}
