package io.sysrel.report;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.protocol.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The units of a problem's inputs, constants and outputs, as far as it states them or they plainly follow. */
final class Units {
    private final Map<String, String> byName = new HashMap<>();

    Units(Problem problem) {
        byName.putAll(problem.units());
        problem.inputs()
                .forEach((name, input) -> Optional.ofNullable(input.unit()).ifPresent(unit -> {
                    byName.put(name, unit);
                    // A constant that is an input's mean has its unit.
                    Stream.of("mean", "median")
                            .map(key ->
                                    String.valueOf(input.parameters().get(key)).strip())
                            .filter(problem.constants()::containsKey)
                            .forEach(constant -> byName.putIfAbsent(constant, unit));
                }));
        SystemDefinition system = problem.definition();
        system.limitStates().forEach(state -> shareAcross(state.margin(), system));
    }

    /** So has an output that is subtracted from an input, or the input from it. */
    private void shareAcross(Expression margin, SystemDefinition system) {
        if (margin instanceof Expression.Apply apply
                && apply.operator() == Expression.Operator.SUBTRACT
                && apply.operands().get(0) instanceof Expression.Variable one
                && apply.operands().get(1) instanceof Expression.Variable other) {
            int input = Math.min(one.slot(), other.slot());
            int output = Math.max(one.slot(), other.slot());
            if (input < system.inputs().size() && output >= system.inputs().size()) {
                of(system.inputs().get(input))
                        .ifPresent(unit -> byName.putIfAbsent(Signature.listOf(system.outputAt(output)), unit));
            }
        }
    }

    Optional<String> of(String name) {
        return Optional.ofNullable(byName.get(Signature.listOf(name)));
    }

    /** A name with its unit in brackets, as for a heading or an axis. */
    String heading(String name) {
        return name + bracketed(name);
    }

    String bracketed(String name) {
        return of(name).map(unit -> " [" + unit + "]").orElse("");
    }

    /** A figure with the unit of a name behind it. */
    String quantity(String figure, String name) {
        return figure + of(name).map(unit -> "\u00a0" + unit).orElse("");
    }
}
