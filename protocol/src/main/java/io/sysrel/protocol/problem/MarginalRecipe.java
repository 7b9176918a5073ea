package io.sysrel.protocol.problem;

import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.input.Section;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Makes a marginal from moments or from a family's own parameters, and refuses one that would go unused. */
final class MarginalRecipe {

    private final Distribution family;
    private final Map<String, Double> given;
    private final Set<String> used = new LinkedHashSet<>();

    MarginalRecipe(Distribution family, Map<String, Double> given) {
        this.family = family;
        this.given = given;
    }

    Marginal marginal() {
        boolean moments = family == Distribution.NORMAL || given.containsKey("mean");
        Marginal marginal = moments ? ofMoments(get("mean")) : ofOwnParameters();
        for (String key : given.keySet()) {
            if (!used.contains(key)) {
                throw new IllegalArgumentException(key + " cannot be given together with "
                        + String.join(
                                " and ",
                                used.stream().filter(given::containsKey).toList()));
            }
        }
        return marginal;
    }

    private Marginal ofOwnParameters() {
        return switch (family) {
            case NORMAL -> Marginals.normal(get("mean"), get("std"));
            case LOGNORMAL -> Marginals.lognormal(get("logMean"), get("logStd"));
            case GUMBEL -> Marginals.gumbel(get("location"), get("scale"));
            case GUMBEL_MIN -> Marginals.gumbelMin(get("location"), get("scale"));
            case UNIFORM -> Marginals.uniform(get("lower"), get("upper"));
            case EXPONENTIAL -> shifted(Marginals.exponential(get("rate")));
            case WEIBULL -> shifted(Marginals.weibull(get("shape"), get("scale")));
            case GAMMA -> shifted(Marginals.gamma(get("shape"), get("scale")));
            case FRECHET -> shifted(Marginals.frechet(get("shape"), get("scale")));
            case BETA -> Marginals.beta(get("alpha"), get("beta"), get("lower", 0), get("upper", 1));
            case TRIANGULAR -> Marginals.triangular(get("lower"), get("mode"), get("upper"));
            case LOGISTIC -> Marginals.logistic(get("location"), get("scale"));
            case RAYLEIGH -> shifted(Marginals.rayleigh(get("scale")));
            case GEV -> Marginals.gev(get("location"), get("scale"), get("shape"));
            case STUDENT -> Marginals.student(get("nu"), get("location", 0), get("scale", 1));
        };
    }

    private Marginal ofMoments(double mean) {
        return switch (family) {
            case NORMAL -> Marginals.normal(mean, std());
            case LOGNORMAL -> Marginals.lognormalOfMoments(mean, std());
            case GUMBEL -> matched(Marginals.gumbel(0, 1));
            case GUMBEL_MIN -> matched(Marginals.gumbelMin(0, 1));
            case UNIFORM -> matched(Marginals.uniform(-1, 1));
            case EXPONENTIAL -> ofOneParameter(Marginals.exponential(1));
            case WEIBULL -> shifted(Marginals.weibullOfMoments(aboveLocation(), std()));
            case GAMMA -> shifted(Marginals.gammaOfMoments(aboveLocation(), std()));
            case FRECHET -> shifted(Marginals.frechetOfMoments(aboveLocation(), std()));
            case BETA -> Marginals.betaOfMoments(mean, std(), get("lower", 0), get("upper", 1));
            case TRIANGULAR -> matched(Marginals.triangular(-1, 0, 1));
            case LOGISTIC -> matched(Marginals.logistic(0, 1));
            case RAYLEIGH -> ofOneParameter(Marginals.rayleigh(1));
            case GEV -> matched(Marginals.gev(0, 1, get("shape")));
            case STUDENT -> matched(Marginals.student(get("nu"), 0, 1));
        };
    }

    /** A mean alone sets the scale; with a spread as well, the distribution is shifted to match both. */
    private Marginal ofOneParameter(Marginal unit) {
        if (given.containsKey("std") || given.containsKey("cov")) {
            return matched(unit);
        }
        return Marginals.withMoments(unit, get("mean"), aboveLocation() * unit.std() / unit.mean());
    }

    private Marginal matched(Marginal shape) {
        return Marginals.withMoments(shape, get("mean"), std());
    }

    private Marginal shifted(Marginal marginal) {
        return Marginals.shifted(marginal, get("location", 0));
    }

    private double aboveLocation() {
        double location = get("location", 0);
        if (get("mean") <= location) {
            throw new IllegalArgumentException("mean must be above " + location + "; got " + get("mean"));
        }
        return get("mean") - location;
    }

    private double std() {
        if (given.containsKey("std") || !given.containsKey("cov")) {
            return get("std");
        }
        if (get("cov") <= 0) {
            throw new IllegalArgumentException("cov must be positive; got " + get("cov"));
        }
        if (get("mean") == 0) {
            throw new IllegalArgumentException("cov has no meaning when the mean is 0; give std");
        }
        return get("cov") * Math.abs(get("mean"));
    }

    private double get(String key, double otherwise) {
        used.add(key);
        return given.getOrDefault(key, otherwise);
    }

    private double get(String key) {
        Double value = given.get(key);
        if (value == null) {
            String own = String.join(
                    ", ", family.parameters().stream().map(Section::name).toList());
            throw new IllegalArgumentException("needs '" + key + "'; " + family.word() + " takes mean with std or cov"
                    + (own.isEmpty() ? "" : ", or its own parameters: " + own));
        }
        used.add(key);
        return value;
    }
}
