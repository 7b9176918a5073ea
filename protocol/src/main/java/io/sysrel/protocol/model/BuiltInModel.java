package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.protocol.format.OmittedIfEmpty;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A formula or truss model with the constants that it names. It is pure data, so a request may carry it.
 *
 * @param variables those that a limit state reads, in order, if the model stands for one
 */
public record BuiltInModel(
        ModelDefinition.BuiltIn definition,
        Map<String, Double> constants,
        @OmittedIfEmpty Map<String, String> variables) {

    /** With only those of the problem's constants and variables that it needs. */
    public static BuiltInModel of(
            ModelDefinition.BuiltIn definition, Map<String, Double> constants, Map<String, String> variables) {
        Set<String> names = new HashSet<>(References.of(definition.formulas()).names());
        List<String> order = List.copyOf(variables.keySet());
        for (int k = order.size() - 1; k >= 0; k--) {
            if (names.contains(order.get(k))) {
                names.addAll(References.of(List.of(Objects.requireNonNull(variables.get(order.get(k)))))
                        .names());
            }
        }
        return new BuiltInModel(definition, named(constants, names), named(variables, names));
    }

    private static <T> Map<String, T> named(Map<String, T> all, Set<String> names) {
        Map<String, T> named = new LinkedHashMap<>(all);
        named.keySet().retainAll(names);
        return named;
    }

    /** See {@link ModelDefinition.BuiltIn#compile}. */
    public UnaryOperator<double[]> compile() {
        return definition.compile(scope());
    }

    /** What the names in its formulas stand for. */
    public Scope scope() {
        return Scope.of(definition.inputs(), constants).with(variables);
    }
}
