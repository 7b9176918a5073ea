package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The parametric families of marginals, each with the names of its own parameters. A fault's message starts with the name at fault. */
public enum Family {
    NORMAL,
    GUMBEL("location", "scale"),
    GUMBEL_MIN("location", "scale"),
    LOGISTIC("location", "scale"),
    STUDENT("nu", "location", "scale"),
    GEV("location", "scale", "shape"),
    UNIFORM("lower", "upper"),
    TRIANGULAR("lower", "mode", "upper"),
    BETA("alpha", "beta", "lower", "upper"),
    CONSTANT("value"),
    BERNOULLI("p"),
    POISSON("mean"),
    LOGNORMAL("logMean", "logStd", "location"),
    WEIBULL("shape", "scale", "location"),
    FRECHET("shape", "scale", "location"),
    EXPONENTIAL("rate", "location"),
    RAYLEIGH("scale", "location"),
    GAMMA("shape", "scale", "location"),
    GENERALIZED_PARETO("location", "scale", "shape");

    /**
     * The value with this normal score.
     *
     * @param key under which it was given
     */
    public record Quantile(String key, double score, double value) {
        public static Quantile at(double probability, double value) {
            return new Quantile("quantiles", StandardNormal.quantile(probability), value);
        }
    }

    private final String parameters;

    Family(String... parameters) {
        this.parameters = String.join(" ", parameters);
    }

    public List<String> parameters() {
        return parameters.isEmpty() ? List.of() : List.of(parameters.split(" "));
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it can also be given by its moments or its quantiles. */
    public boolean continuous() {
        return !discrete() && this != CONSTANT;
    }

    public boolean fittable() {
        return this != TRIANGULAR && this != CONSTANT;
    }

    /** Whether it begins at a location that is held, or fitted on request. */
    boolean hasLowerEnd() {
        return compareTo(LOGNORMAL) >= 0;
    }

    /** Whether its location and scale are those of the logarithm of the distance from its lower end. */
    boolean logarithmic() {
        return this == LOGNORMAL || this == WEIBULL || this == FRECHET;
    }

    boolean discrete() {
        return this == BERNOULLI || this == POISSON;
    }

    /**
     * The member with these moments, quantiles or parameters.
     *
     * @param conditional whether the numbers come from other inputs, so that a mean of zero is no slip
     */
    public Marginal marginal(Map<String, Double> numbers, List<Quantile> quantiles, boolean conditional) {
        return new MarginalRecipe(this, numbers, quantiles, conditional).marginal();
    }

    /**
     * A distribution with other moments. A family whose shape changes with its moments keeps its bounds. Any other is shifted and scaled, and one with a single
     * parameter takes the mean alone.
     *
     * @param family null if it is of none
     * @param numbers the parameters that the input was given
     */
    public static Marginal moved(
            @Nullable Family family, Marginal draw, double mean, double std, Map<String, Double> numbers) {
        if (family == BERNOULLI || family == POISSON) {
            return family == BERNOULLI ? Marginals.bernoulli(mean) : Marginals.poisson(mean);
        }
        if (draw.lower() == draw.upper()) {
            return Marginals.constant(mean);
        }
        if (family == null || !List.of(LOGNORMAL, WEIBULL, GAMMA, FRECHET, BETA).contains(family)) {
            return Marginals.withMoments(draw, mean, std);
        }
        Map<String, Double> moments = new TreeMap<>(numbers);
        moments.keySet().retainAll(List.of("location", "lower", "upper"));
        moments.putAll(Map.of("mean", mean, "std", std));
        return family.marginal(moments, List.of(), false);
    }
}
