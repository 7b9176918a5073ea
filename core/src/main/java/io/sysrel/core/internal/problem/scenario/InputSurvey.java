package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What can be told of a problem's inputs from their law alone. */
public record InputSurvey(JointDistribution joint) {
    /** Up to this many, each likely value of a discrete input is run once. */
    public static final int MOST_VALUES_RUN = Stratum.MOST_VALUES_RUN;

    /** Enough for three digits of a mean, and two of the far quantiles. */
    private static final int SAMPLES = 50_000;

    private static final SubsetSimulation SEARCH =
            new SubsetSimulation(2000, SubsetSimulation.USUAL_CHAIN_LENGTH, 1e-10);

    /**
     * A conditional input that has no distribution at some values of those it is given.
     *
     * @param given the likeliest such values that were met
     * @param probability roughly, that this or any other input has none
     */
    public record Undefined(String input, double[] given, double probability) {}

    /** The value that is not exceeded with a probability. */
    public static double quantile(Marginal marginal, double probability) {
        return marginal.fromStandard(StandardNormal.quantile(probability));
    }

    /** The discrete inputs with too many values to run each. */
    public List<String> manyValued() {
        return IntStream.range(0, joint.dimension())
                .filter(k -> Stratum.listed(joint.marginals().get(k), k).size() > MOST_VALUES_RUN)
                .mapToObj(joint.names()::get)
                .toList();
    }

    /** By its place, a sample of each conditional input over all values of those it is given. */
    public Map<Integer, Marginal> sampled() {
        BitSet conditional = InputMap.conditional(joint);
        InputMap map = new InputMap(joint, conditional);
        // With hundreds of such inputs, fewer samples keep this within a second or two.
        int count = SAMPLES / (1 + map.inputs().length / 20);
        Columns<Slots> x = map.slots(
                map.scoresOfOwn(Columns.of(
                        map.variables().length, count, k -> new Seed(0).and(k).normals(count))),
                joint.dimension());
        return conditional.stream().boxed().collect(Collectors.toMap(k -> k, k -> {
            double[] values = DoubleStream.of(x.get(k)).filter(Double::isFinite).toArray();
            return Marginals.discrete(values, Vectors.filled(values.length, 1.0 / values.length));
        }));
    }

    /** Searches outwards from the medians. */
    public Optional<Undefined> undefined() {
        BitSet conditional = InputMap.conditional(joint);
        InputMap map = new InputMap(joint, conditional);
        Function<Columns<Standard>, Columns<Slots>> values = u -> map.slots(map.scoresOfOwn(u), joint.dimension());
        SubsetSimulation.Outcome outcome = SEARCH.run(
                Margin.of(map.variables(), u -> {
                    Columns<Slots> x = values.apply(u);
                    return Vectors.of(
                            u.count(), s -> conditional.stream().anyMatch(k -> Double.isNaN(x.get(k)[s])) ? -1 : 1);
                }),
                new Seed(0));
        if (!outcome.reached()) {
            return Optional.empty();
        }
        double[] nearest = outcome.last().points().stream()
                .min(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        Columns<Slots> x = values.apply(Rows.<Standard>single(nearest).columns(nearest.length));
        int input = conditional.stream()
                .filter(k -> Double.isNaN(x.get(k)[0]))
                .findFirst()
                .orElseThrow();
        return Optional.of(new Undefined(
                joint.names().get(input),
                IntStream.of(joint.given(input)).mapToDouble(k -> x.get(k)[0]).toArray(),
                outcome.probability()));
    }
}
