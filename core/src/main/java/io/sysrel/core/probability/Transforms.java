package io.sysrel.core.probability;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.StandardNormal;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Truncates and shifts marginals, so that discrete ones stay discrete and mixtures stay mixtures. */
final class Transforms {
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
            List<Mixture.Component> inside = (marginal instanceof Mixture mixture
                            ? mixture.components().stream()
                            : Stream.of(new Mixture.Component(1, marginal)))
                    .flatMap(part -> inside(part, lower, upper).stream())
                    .toList();
            if (inside.isEmpty()) {
                throw Truncated.nothingBetween(lower, upper);
            }
            return Mixture.of(inside);
        }
        if (lower >= marginal.upper() || upper <= marginal.lower()) {
            throw new IllegalArgumentException("truncate must leave some probability; the input lies between "
                    + marginal.lower() + " and " + marginal.upper());
        }
        return new Truncated(marginal, Math.max(lower, marginal.lower()), Math.min(upper, marginal.upper()));
    }

    private static Optional<Mixture.Component> inside(Mixture.Component part, double lower, double upper) {
        Marginal whole = part.marginal();
        Optional<Discrete> table = Discrete.tableOf(whole);
        if (table.isPresent()) {
            double[] values = table.get().values();
            double[] kept = Vectors.of(
                    values.length,
                    k -> lower <= values[k] && values[k] <= upper ? table.get().probabilities()[k] : 0);
            return Optional.of(Vectors.sum(kept))
                    .filter(mass -> mass > 0)
                    .map(mass -> new Mixture.Component(part.weight() * mass, Discrete.of(values, kept)));
        }
        return Optional.of(Math.exp(StandardNormal.logBetween(whole.toStandard(lower), whole.toStandard(upper))))
                .filter(mass -> mass > Double.MIN_NORMAL)
                .map(mass -> new Mixture.Component(part.weight() * mass, truncated(whole, lower, upper)));
    }
}
