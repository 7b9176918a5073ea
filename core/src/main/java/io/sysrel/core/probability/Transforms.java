package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Truncates and shifts marginals, so that discrete ones stay discrete and mixtures stay mixtures. */
final class Transforms {
    /** What lies beyond a cut at this score is within a ten-billionth of its distance from the median, and so at the cut. */
    private static final double FURTHEST_CUT = 1e5;

    private Transforms() {}

    /** {@code location + scale * X}. */
    static Marginal affine(Marginal marginal, double location, double scale) {
        if (marginal instanceof Mixture mixture) {
            return Mixture.of(mixture.components().stream()
                    .map(part -> new Mixture.Component(part.weight(), affine(part.marginal(), location, scale)))
                    .toList());
        }
        Affine plain = new Affine(marginal, location, scale);
        return Discrete.tableOf(marginal)
                .<Marginal>map(table -> Discrete.of(
                        DoubleStream.of(table.values())
                                .map(x -> location + scale * x)
                                .toArray(),
                        table.probabilities()))
                .orElse(plain);
    }

    /** The marginal given that it lies between two bounds, or on either. */
    static Marginal truncated(Marginal marginal, double lower, double upper) {
        if (lower <= marginal.lower() && upper >= marginal.upper()) {
            return marginal;
        }
        if (marginal instanceof Mixture || Discrete.tableOf(marginal).isPresent()) {
            return partByPart(
                    marginal instanceof Mixture mixture
                            ? mixture.components()
                            : List.of(new Mixture.Component(1, marginal)),
                    lower,
                    upper);
        }
        if (lower >= marginal.upper() || upper <= marginal.lower()) {
            throw new IllegalArgumentException("truncate must leave some probability; the input lies between "
                    + marginal.lower() + " and " + marginal.upper());
        }
        if (marginal.toStandard(lower) > FURTHEST_CUT || marginal.toStandard(upper) < -FURTHEST_CUT) {
            return Marginals.constant(marginal.toStandard(lower) > 0 ? lower : upper);
        }
        return new Truncated(marginal, Math.max(lower, marginal.lower()), Math.min(upper, marginal.upper()));
    }

    /** What is left of each component is weighed by logarithms, since all of it may lie far in their tails. */
    private static Marginal partByPart(List<Mixture.Component> parts, double lower, double upper) {
        double[] logWeights = Vectors.of(
                parts.size(),
                k -> Math.log(parts.get(k).weight()) + logInside(parts.get(k).marginal(), lower, upper));
        double greatest = DoubleStream.of(logWeights).max().orElseThrow();
        if (greatest == Double.NEGATIVE_INFINITY) {
            throw Truncated.nothingBetween(lower, upper);
        }
        return Mixture.of(IntStream.range(0, parts.size())
                .filter(k -> Math.exp(logWeights[k] - greatest) > Double.MIN_NORMAL)
                .mapToObj(k -> new Mixture.Component(
                        Math.exp(logWeights[k] - greatest), inside(parts.get(k).marginal(), lower, upper)))
                .toList());
    }

    private static double logInside(Marginal whole, double lower, double upper) {
        return Discrete.tableOf(whole)
                .map(table -> Math.log(Vectors.sum(kept(table, lower, upper))))
                .orElseGet(() -> StandardNormal.logBetween(whole.toStandard(lower), whole.toStandard(upper)));
    }

    private static Marginal inside(Marginal whole, double lower, double upper) {
        return Discrete.tableOf(whole)
                .<Marginal>map(table -> Discrete.of(table.values(), kept(table, lower, upper)))
                .orElseGet(() -> truncated(whole, lower, upper));
    }

    private static double[] kept(Discrete table, double lower, double upper) {
        double[] values = table.values();
        return Vectors.of(values.length, k -> lower <= values[k] && values[k] <= upper ? table.probabilities()[k] : 0);
    }
}
