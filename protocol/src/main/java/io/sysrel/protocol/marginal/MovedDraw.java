package io.sysrel.protocol.marginal;

import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A distribution of the same family as another, with other moments. */
final class MovedDraw {
    private MovedDraw() {}

    /**
     * A family whose shape changes with its moments keeps its bounds. Any other is shifted and scaled, and one with a single
     * parameter takes the mean alone.
     *
     * @param numbers the parameters that the input was given
     */
    static Marginal of(Distribution family, Marginal draw, double mean, double std, Map<String, Double> numbers) {
        if (family == Distribution.BERNOULLI || family == Distribution.POISSON) {
            return family == Distribution.BERNOULLI ? Marginals.bernoulli(mean) : Marginals.poisson(mean);
        }
        if (draw.lower() == draw.upper()) {
            return Marginals.constant(mean);
        }
        return switch (family) {
            case LOGNORMAL, WEIBULL, GAMMA, FRECHET, BETA -> {
                Map<String, Double> moments = new TreeMap<>(numbers);
                moments.keySet().retainAll(List.of("location", "lower", "upper"));
                moments.putAll(Map.of("mean", mean, "std", std));
                yield new MarginalRecipe(family, moments, List.of(), false).marginal();
            }
            default -> Marginals.withMoments(draw, mean, std);
        };
    }
}
