package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.statement.StatedProblem;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.internal.runs.ledger.Ledger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A formula or truss model with the constants that it names. It is pure data, so a request may carry it.
 *
 * @param variables those that a limit state reads, in order, if the model stands for one
 */
public record BuiltInModel(
        ModelDefinition.BuiltIn definition,
        Map<String, Double> constants,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        Map<String, String> variables) {

    /** A formula, a truss, or a limit state that calls no model, which is then a model of the inputs that it names. */
    static BuiltInModel of(Problem problem, StatedProblem stated, String name) {
        if (problem.models().containsKey(name)) {
            if (!(problem.model(name) instanceof ModelDefinition.BuiltIn definition)) {
                throw new IllegalArgumentException(name + " is not a formula or a truss");
            }
            return of(definition.taking(stated.argumentsOf(name)), problem.constants(), Map.of());
        }
        Map<String, String> states = problem.margins();
        String state =
                states.containsKey(name) ? name : name.substring(0, name.length() - Ledger.ModelRun.NAMESAKE.length());
        Map<String, String> output = Map.of(state, Objects.requireNonNull(states.get(state), state));
        SystemDefinition system = stated.system();
        List<String> read = IntStream.of(
                        system.inputsOf(List.copyOf(states.keySet()).indexOf(state)))
                .mapToObj(system.inputs()::get)
                .toList();
        return of(new ModelDefinition.Formula(read, output, null, null), problem.constants(), problem.variables());
    }

    /** With only those of the problem's constants and variables that it needs. */
    static BuiltInModel of(
            ModelDefinition.BuiltIn definition, Map<String, Double> constants, Map<String, String> variables) {
        Set<String> names = Parser.names(definition.formulas());
        List<String> order = List.copyOf(variables.keySet());
        for (int k = order.size() - 1; k >= 0; k--) {
            if (names.contains(order.get(k))) {
                names.addAll(Parser.names(List.of(Objects.requireNonNull(variables.get(order.get(k))))));
            }
        }
        return new BuiltInModel(definition, named(constants, names), named(variables, names));
    }

    private static <T> Map<String, T> named(Map<String, T> all, Set<String> names) {
        Map<String, T> named = new LinkedHashMap<>(all);
        named.keySet().retainAll(names);
        return named;
    }

    /** What the names in its formulas stand for. */
    public Scope scope() {
        Map<String, Expression> values =
                new LinkedHashMap<>(Scope.of(definition.inputs(), constants).values());
        variables.forEach((name, formula) -> values.put(name, Parser.parseNumberOrList(formula, () -> values)));
        return () -> values;
    }
}
