package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A conditional input that has no distribution at some values of those it is given.
 *
 * @param given the likeliest such values that were met
 * @param probability roughly, that this or any other input has none
 */
public record UndefinedInput(String input, double[] given, double probability) {
    private static final SubsetSimulation SEARCH =
            new SubsetSimulation(2000, SubsetSimulation.USUAL_CHAIN_LENGTH, 1e-10);

    /** Searches outwards from the medians. */
    public static Optional<UndefinedInput> find(JointDistribution joint) {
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
        return Optional.of(new UndefinedInput(
                joint.names().get(input),
                IntStream.of(joint.given(input)).mapToDouble(k -> x.get(k)[0]).toArray(),
                outcome.probability()));
    }
}
