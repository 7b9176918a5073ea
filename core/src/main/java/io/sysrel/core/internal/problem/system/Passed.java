package io.sysrel.core.internal.problem.system;

import io.sysrel.core.probability.Marginal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What one call passes to its model, as distributions.
 *
 * @param marginals one for each argument; that of a constant has one value
 */
public record Passed(Call call, List<Marginal> marginals) {
    /** Empty where the argument has one value. */
    public Optional<Marginal> random(int argument) {
        return Optional.of(marginals.get(argument)).filter(marginal -> marginal.lower() < marginal.upper());
    }

    /** The first argument that is the same formula as this one, since a call may pass one twice. */
    public int first(int argument) {
        return call.arguments().indexOf(call.arguments().get(argument));
    }

    /** The values of the arguments that have only one. */
    public List<Double> constants() {
        return IntStream.range(0, marginals.size())
                .filter(argument -> random(argument).isEmpty())
                .mapToObj(argument -> marginals.get(argument).lower())
                .toList();
    }
}
