package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Makes a marginal from moments, quantiles or a family's own parameters, and refuses one that would go unused. */
final class MarginalRecipe {
    private final Family family;
    private final Given given;
    private final List<Family.Quantile> quantiles;
    private final boolean conditional;

    MarginalRecipe(Family family, Map<String, Double> numbers, List<Family.Quantile> quantiles, boolean conditional) {
        this.family = family;
        this.given = new Given(family, numbers);
        this.quantiles = quantiles;
        this.conditional = conditional;
    }

    Marginal marginal() {
        if (given.isZero("std")
                || given.isZero("cov")
                || given.isZero("logStd")
                || (conditional && given.isZero("mean") && given.has("cov"))) {
            return withoutSpread();
        }
        boolean moments = family == Family.NORMAL || (given.has("mean") && family.continuous());
        Marginal marginal = !quantiles.isEmpty()
                ? new QuantileRecipe(family, given, quantiles).marginal()
                : moments ? ofMoments(given.get("mean")) : ofOwnParameters();
        given.requireAllUsed(quantiles.stream().map(Family.Quantile::key).toList());
        return marginal;
    }

    private Marginal withoutSpread() {
        if (Stream.of("std", "cov", "logStd").filter(given::has).count() > 1
                || quantiles.size()
                                + Stream.of("mean", "logMean")
                                        .filter(given::has)
                                        .count()
                        > 1) {
            throw new IllegalArgumentException("has a spread of zero, and so takes one value and no other spread");
        }
        return Marginals.constant(
                !quantiles.isEmpty()
                        ? quantiles.get(0).value()
                        : given.has("logMean")
                                ? given.get("location", 0) + Math.exp(given.get("logMean"))
                                : given.get("mean"));
    }

    private double get(String key) {
        return given.get(key);
    }

    private Marginal ofOwnParameters() {
        return switch (family) {
            case NORMAL -> Marginals.normal(get("mean"), get("std"));
            case LOGNORMAL -> shifted(Marginals.lognormal(get("logMean"), get("logStd")));
            case GUMBEL -> Marginals.gumbel(get("location"), get("scale"));
            case GUMBEL_MIN -> Marginals.gumbelMin(get("location"), get("scale"));
            case UNIFORM -> Marginals.uniform(get("lower"), get("upper"));
            case EXPONENTIAL -> shifted(Marginals.exponential(get("rate")));
            case WEIBULL -> shifted(Marginals.weibull(get("shape"), get("scale")));
            case GAMMA -> shifted(Marginals.gamma(get("shape"), get("scale")));
            case FRECHET -> shifted(Marginals.frechet(get("shape"), get("scale")));
            case BETA -> Marginals.beta(get("alpha"), get("beta"), given.get("lower", 0), given.get("upper", 1));
            case TRIANGULAR -> Marginals.triangular(get("lower"), get("mode"), get("upper"));
            case LOGISTIC -> Marginals.logistic(get("location"), get("scale"));
            case RAYLEIGH -> shifted(Marginals.rayleigh(get("scale")));
            case GEV -> Marginals.gev(get("location"), get("scale"), get("shape"));
            case GENERALIZED_PARETO ->
                Marginals.generalizedPareto(given.get("location", 0), get("scale"), get("shape"));
            case STUDENT -> Marginals.student(get("nu"), given.get("location", 0), given.get("scale", 1));
            case CONSTANT -> Marginals.constant(get("value"));
            case BERNOULLI -> Marginals.bernoulli(get("p"));
            case POISSON -> Marginals.poisson(get("mean"));
        };
    }

    private Marginal ofMoments(double mean) {
        return switch (family) {
            case NORMAL -> Marginals.normal(mean, std());
            case LOGNORMAL ->
                shifted(Marginals.lognormalOfMoments(given.has("location") ? aboveLocation() : mean, std()));
            case GUMBEL -> matched(Marginals.gumbel(0, 1));
            case GUMBEL_MIN -> matched(Marginals.gumbelMin(0, 1));
            case UNIFORM -> matched(Marginals.uniform(-1, 1));
            case EXPONENTIAL -> ofOneParameter(Marginals.exponential(1));
            case WEIBULL -> shifted(Marginals.weibullOfMoments(aboveLocation(), std()));
            case GAMMA -> shifted(Marginals.gammaOfMoments(aboveLocation(), std()));
            case FRECHET -> shifted(Marginals.frechetOfMoments(aboveLocation(), std()));
            case BETA -> Marginals.betaOfMoments(mean, std(), given.get("lower", 0), given.get("upper", 1));
            case TRIANGULAR -> matched(Marginals.triangular(-1, 0, 1));
            case LOGISTIC -> matched(Marginals.logistic(0, 1));
            case RAYLEIGH -> ofOneParameter(Marginals.rayleigh(1));
            case GEV -> matched(Marginals.gev(0, 1, get("shape")));
            case GENERALIZED_PARETO ->
                given.has("shape")
                        ? ofOneParameter(Marginals.generalizedPareto(0, 1, get("shape")))
                        : matched(Marginals.generalizedPareto(0, 1, (1 - Math.pow(aboveLocation() / std(), 2)) / 2));
            case STUDENT -> matched(Marginals.student(get("nu"), 0, 1));
            default -> throw new IllegalStateException(family + " takes no moments");
        };
    }

    /** A mean alone sets the scale; with a spread as well, the distribution is shifted to match both. */
    private Marginal ofOneParameter(Marginal unit) {
        if (given.has("std") || given.has("cov")) {
            return matched(unit);
        }
        return Marginals.withMoments(unit, get("mean"), aboveLocation() * unit.std() / unit.mean());
    }

    private Marginal matched(Marginal shape) {
        return Marginals.withMoments(shape, get("mean"), std());
    }

    private Marginal shifted(Marginal marginal) {
        return Marginals.shifted(marginal, given.get("location", 0));
    }

    private double aboveLocation() {
        double location = given.get("location", 0);
        if (get("mean") <= location) {
            throw new IllegalArgumentException("mean must be above " + location + "; got " + get("mean"));
        }
        return get("mean") - location;
    }

    private double std() {
        if (given.has("std") || !given.has("cov")) {
            return get("std");
        }
        double cov = given.positive("cov");
        if (get("mean") == 0) {
            throw new IllegalArgumentException("cov has no meaning when the mean is 0; give std");
        }
        return cov * Math.abs(get("mean"));
    }
}
