package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Logs;
import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.probability.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of several distributions, chosen by weight: {@code F = sum of weight * F_component}. */
final class Mixture implements Marginal, Stratified, Untabulated {
    /** The prevailing component is looked for between the quantiles of each at these scores. */
    private static final double[] GRID = Vectors.of(65, k -> (k - 32) / 4.0);

    /** One distribution and the probability that it is chosen. */
    record Component(double weight, Marginal marginal) {}

    private final List<Component> components;

    /** The values that have a probability of their own, with the scores below and up to each. */
    private final double[] atoms;

    private final double[] atomStarts;
    private final double[] atomEnds;
    private final Table quantile = Table.relative(this::root, -16, 16);
    private volatile double @Nullable [] cuts;

    private Mixture(List<Component> components) {
        this.components = components;
        atoms = components.stream()
                .flatMap(component -> Discrete.tableOf(component.marginal()).stream())
                .flatMapToDouble(table -> DoubleStream.of(table.values()))
                .sorted()
                .distinct()
                .toArray();
        atomStarts =
                DoubleStream.of(atoms).map(x -> score(x, Discrete::scoreBelow)).toArray();
        atomEnds =
                DoubleStream.of(atoms).map(x -> score(x, Discrete::scoreUpTo)).toArray();
    }

    /** Weights are scaled to add up to one. A component that is a mixture is taken apart, and all discrete ones merged. */
    static Marginal of(List<Component> given) {
        double total = given.stream().mapToDouble(Component::weight).sum();
        List<Component> parts = new ArrayList<>();
        SortedMap<Double, Double> masses = new TreeMap<>();
        for (Component outer : given) {
            for (Component inner : outer.marginal() instanceof Mixture nested
                    ? nested.components
                    : List.of(new Component(1, outer.marginal()))) {
                double weight = outer.weight() / total * inner.weight();
                Optional<Discrete> table = Discrete.tableOf(inner.marginal());
                table.ifPresent(own -> IntStream.range(0, own.values().length)
                        .filter(k -> weight * own.probabilities()[k] > 0)
                        .forEach(k -> masses.merge(own.values()[k], weight * own.probabilities()[k], Double::sum)));
                if (table.isEmpty() && weight > 0) {
                    parts.add(new Component(weight, inner.marginal()));
                }
            }
        }
        if (!masses.isEmpty()) {
            parts.add(new Component(
                    masses.values().stream().mapToDouble(Double::doubleValue).sum(), new Discrete(masses)));
        }
        return parts.size() == 1 ? parts.get(0).marginal() : new Mixture(List.copyOf(parts));
    }

    List<Component> components() {
        return components;
    }

    /** The score of x, with that of the discrete component taken in a given way. */
    private double score(double x, ToDoubleBiFunction<Discrete, Double> ofDiscrete) {
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.NEGATIVE_INFINITY;
        for (Component component : components) {
            double z = ownScore(component, x, ofDiscrete);
            double logWeight = Math.log(component.weight());
            below = Logs.add(below, logWeight + StandardNormal.logCdf(z));
            above = Logs.add(above, logWeight + StandardNormal.logCdf(-z));
        }
        return StandardNormal.fromLogTails(below, above);
    }

    private static double ownScore(Component component, double x, ToDoubleBiFunction<Discrete, Double> ofDiscrete) {
        return component.marginal() instanceof Discrete table
                ? ofDiscrete.applyAsDouble(table, x)
                : component.marginal().toStandard(x);
    }

    /** A quantile lies between the least and the greatest of the components' own. */
    private double root(double z) {
        DoubleSummaryStatistics own = components.stream()
                .mapToDouble(component -> Untabulated.quantile(component.marginal(), z))
                .summaryStatistics();
        if (!(toStandard(own.getMin()) < z)) {
            return own.getMin();
        }
        return toStandard(own.getMax()) > z && Double.isFinite(own.getMax() - own.getMin())
                ? Roots.between(this::toStandard, z, own.getMin(), own.getMax())
                : own.getMax();
    }

    private double atomOr(double z, DoubleUnaryOperator continuous) {
        int k = Discrete.firstAtLeast(atomEnds, z);
        return Double.isNaN(z) ? z : k < atoms.length && z >= atomStarts[k] ? atoms[k] : continuous.applyAsDouble(z);
    }

    @Override
    public double fromStandard(double z) {
        return atomOr(z, quantile::at);
    }

    @Override
    public double exactly(double z) {
        return atomOr(z, this::root);
    }

    @Override
    public double toStandard(double x) {
        return score(x, Discrete::toStandard);
    }

    @Override
    public double mean() {
        return components.stream()
                .mapToDouble(part -> part.weight() * part.marginal().mean())
                .sum();
    }

    @Override
    public double std() {
        double mean = mean();
        return Double.isFinite(mean)
                ? Math.sqrt(components.stream()
                        .mapToDouble(part -> part.weight()
                                * (Math.pow(part.marginal().std(), 2)
                                        + Math.pow(part.marginal().mean() - mean, 2)))
                        .sum())
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double lower() {
        return components.stream()
                .mapToDouble(part -> part.marginal().lower())
                .min()
                .orElseThrow();
    }

    @Override
    public double upper() {
        return components.stream()
                .mapToDouble(part -> part.marginal().upper())
                .max()
                .orElseThrow();
    }

    @Override
    public double[] cuts() {
        double[] known = cuts;
        if (known == null) {
            known = Stream.of(atomStarts, atomEnds, changesOfComponent())
                    .flatMapToDouble(DoubleStream::of)
                    .filter(Double::isFinite)
                    .sorted()
                    .distinct()
                    .toArray();
            cuts = known;
        }
        return known;
    }

    private double[] changesOfComponent() {
        List<Component> continuous = components.stream()
                .filter(component -> !(component.marginal() instanceof Discrete))
                .toList();
        double[] places = continuous.stream()
                .flatMapToDouble(component -> DoubleStream.of(GRID).map(component.marginal()::fromStandard))
                .sorted()
                .distinct()
                .toArray();
        int[] prevailing = IntStream.range(1, places.length)
                .map(k -> Vectors.leastAt(continuous.size(), c -> {
                    Marginal own = continuous.get(c).marginal();
                    return -Math.log(continuous.get(c).weight())
                            - StandardNormal.logBetween(own.toStandard(places[k - 1]), own.toStandard(places[k]));
                }))
                .toArray();
        return IntStream.range(1, prevailing.length)
                .filter(k -> prevailing[k] != prevailing[k - 1])
                .mapToDouble(k -> score(places[k], Discrete::scoreBelow))
                .toArray();
    }

    @Override
    public boolean discrete() {
        return false;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Mixture that && components.equals(that.components);
    }

    @Override
    public int hashCode() {
        return components.hashCode();
    }

    @Override
    public String toString() {
        return "Mixture" + components;
    }
}
