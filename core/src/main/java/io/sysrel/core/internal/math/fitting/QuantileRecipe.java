package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.fitting.Family.Quantile;
import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.TailScores;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a marginal from two quantiles, or from one and a spread or the mean. */
final class QuantileRecipe {
    /** The spreads that are tried, from the narrowest, by the logarithm of about the coefficient of variation. */
    private static final double NARROWEST = -10;

    private static final double WIDEST = 3;
    private static final double STEP = 0.25;

    /** Makes a family's member with a location and a scale, or with a shape and a scale. */
    private interface Maker {
        Marginal of(double first, double scale);
    }

    private final Family family;
    private final Given given;
    private final Quantile first;
    private final @Nullable Quantile second;

    QuantileRecipe(Family family, Given given, List<Quantile> quantiles) {
        this.family = family;
        this.given = given;
        first = quantiles.get(0);
        second = quantiles.size() > 1 ? quantiles.get(1) : null;
        if (quantiles.size() > 2) {
            throw new IllegalArgumentException(
                    "quantiles may have at most two entries, the median included; for more, use distribution: table");
        }
        if (second != null && !((second.value() - first.value()) * (second.score() - first.score()) > 0)) {
            throw new IllegalArgumentException("quantiles must have values that rise with their probabilities");
        }
    }

    Marginal marginal() {
        return switch (family) {
            case NORMAL -> located(Marginals::normal);
            case GUMBEL -> located(Marginals::gumbel);
            case GUMBEL_MIN -> located(Marginals::gumbelMin);
            case LOGISTIC -> located(Marginals::logistic);
            case UNIFORM -> located((centre, half) -> Marginals.uniform(centre - half, centre + half));
            case TRIANGULAR -> located((centre, half) -> Marginals.triangular(centre - half, centre, centre + half));
            case GEV -> located((location, scale) -> Marginals.gev(location, scale, given.get("shape")));
            case STUDENT -> located((location, scale) -> Marginals.student(given.get("nu"), location, scale));
            case EXPONENTIAL ->
                ofOneParameter((location, scale) -> Marginals.shifted(Marginals.exponential(1 / scale), location));
            case GENERALIZED_PARETO ->
                ofOneParameter((location, scale) -> Marginals.generalizedPareto(location, scale, given.get("shape")));
            case RAYLEIGH ->
                ofOneParameter((location, scale) -> Marginals.shifted(Marginals.rayleigh(scale), location));
            case LOGNORMAL -> shaped((logStd, scale) -> Marginals.lognormal(Math.log(scale), logStd), "logStd", 1);
            case WEIBULL -> shaped(Marginals::weibull, "shape", -1);
            case FRECHET -> shaped(Marginals::frechet, "shape", -1);
            case GAMMA -> shaped(Marginals::gamma, "shape", -2);
            case BETA -> beta();
            default -> throw new IllegalStateException(family + " takes no quantiles");
        };
    }

    private Marginal located(Maker member) {
        Marginal unit = member.of(0, 1);
        double own = unit.fromStandard(first.score());
        double scale;
        if (second != null) {
            scale = (second.value() - first.value()) / (unit.fromStandard(second.score()) - own);
        } else if (given.has("scale")) {
            scale = given.positive("scale");
        } else if (given.has("std")) {
            scale = given.positive("std") / unit.std();
        } else if (given.has("cov")) {
            // The mean has the sign of the quantile if it can.
            double cov = given.positive("cov");
            double deviations = Math.signum(first.value()) * (own - unit.mean()) / unit.std();
            scale = cov * Math.abs(first.value()) / (1 + cov * deviations) / unit.std();
        } else if (own == unit.mean() && given.has("mean")) {
            throw new IllegalArgumentException(first.key() + " is where a " + family.word()
                    + " has its mean, so the two leave the spread open; give std or cov in place of the mean");
        } else {
            scale = (first.value() - mean()) / (own - unit.mean());
        }
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw impossible();
        }
        return member.of(first.value() - scale * own, scale);
    }

    /** A quantile alone sets the scale; with more, the distribution is shifted to match. */
    private Marginal ofOneParameter(Maker member) {
        return second != null || Stream.of("std", "cov", "mean").anyMatch(given::has)
                ? located(member)
                : member.of(
                        given.get("location", 0),
                        aboveLocation() / member.of(0, 1).fromStandard(first.score()));
    }

    /** @param power the family's shape goes as this power of its coefficient of variation */
    private Marginal shaped(Maker member, String shape, int power) {
        double location = given.get("location", 0);
        DoubleFunction<Marginal> through = own -> {
            Marginal unit = member.of(own, 1);
            // A gamma tabulates its quantiles, which does not pay for one.
            double quantile = family == Family.GAMMA
                    ? Math.exp(Roots.near(log -> unit.toStandard(Math.exp(log)), first.score(), Math.log(own), 1))
                    : unit.fromStandard(first.score());
            return Marginals.shifted(member.of(own, aboveLocation() / quantile), location);
        };
        var unused = aboveLocation();
        if (second == null && given.has(shape)) {
            return through.apply(given.positive(shape));
        }
        if (second == null && location == 0 && !given.has("std") && given.has("cov")) {
            double square = Math.pow(given.positive("cov"), 2);
            if (family == Family.LOGNORMAL || family == Family.GAMMA) {
                return through.apply(family == Family.GAMMA ? 1 / square : Math.sqrt(Math.log1p(square)));
            }
        }
        return narrowest(spread -> through.apply(Math.exp(power * spread)));
    }

    private Marginal beta() {
        double lower = given.get("lower", 0);
        double upper = given.get("upper", 1);
        if (!(lower < first.value() && first.value() < upper)) {
            throw new IllegalArgumentException(first.key() + " must lie between lower and upper; got " + first.value());
        }
        double share = (first.value() - lower) / (upper - lower);
        return narrowest(spread -> {
            double total = Math.exp(-2 * spread);
            DoubleUnaryOperator alpha = logit -> total / (1 + Math.exp(-logit));
            double place = Math.log(share / (1 - share));
            double logit = Roots.near(
                    own -> -TailScores.beta(alpha.applyAsDouble(own), alpha.applyAsDouble(-own), place),
                    -first.score(),
                    place,
                    1 / Math.sqrt(total));
            return Marginals.beta(alpha.applyAsDouble(logit), alpha.applyAsDouble(-logit), lower, upper);
        });
    }

    /** Of members that all have the first quantile, the one with the least spread that meets the other condition. */
    private Marginal narrowest(DoubleFunction<Marginal> bySpread) {
        ToDoubleFunction<Marginal> miss = miss();
        DoubleUnaryOperator residual = spread -> {
            try {
                return miss.applyAsDouble(bySpread.apply(spread));
            } catch (IllegalArgumentException beyondTheFamily) {
                return Double.NaN;
            }
        };
        double before = residual.applyAsDouble(NARROWEST);
        for (int step = 1; NARROWEST + step * STEP <= WIDEST; step++) {
            double spread = NARROWEST + step * STEP;
            double now = residual.applyAsDouble(spread);
            if (Math.signum(before) * Math.signum(now) <= 0) {
                return bySpread.apply(Roots.between(residual, 0, spread - STEP, spread));
            }
            before = now;
        }
        throw impossible();
    }

    private ToDoubleFunction<Marginal> miss() {
        Quantile other = second;
        if (other != null) {
            return marginal -> marginal.toStandard(other.value()) - other.score();
        }
        if (given.has("std")) {
            double std = given.positive("std");
            return marginal -> marginal.std() - std;
        }
        if (given.has("cov")) {
            double cov = given.positive("cov");
            return marginal -> Double.isFinite(marginal.mean())
                    ? marginal.std() - cov * Math.abs(marginal.mean())
                    : Double.POSITIVE_INFINITY;
        }
        double mean = mean();
        return marginal -> marginal.mean() - mean;
    }

    private double mean() {
        if (!given.has("mean")) {
            throw new IllegalArgumentException(first.key() + " needs a spread beside it: std, cov"
                    + (family == Family.LOGNORMAL ? ", logStd" : "") + " or a second quantile");
        }
        return given.get("mean");
    }

    private double aboveLocation() {
        double location = given.get("location", 0);
        if (first.value() <= location) {
            throw new IllegalArgumentException(first.key() + " must be above " + location + "; got " + first.value());
        }
        return first.value() - location;
    }

    private IllegalArgumentException impossible() {
        return new IllegalArgumentException(first.key() + " cannot be met by any " + family.word()
                + (second == null ? " together with that spread or mean" : ""));
    }
}
