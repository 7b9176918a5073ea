package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Outputs given by formulas of the inputs and the problem's constants. */
public record FormulaModel(
        List<String> inputs,
        Map<String, String> outputs,
        @Nullable Double cost,
        @Nullable EarlierRuns data) implements ModelDefinition.BuiltIn {
    private static final int MOST_SHOWN = 20;

    static FormulaModel read(ModelReader reader) {
        Section section = reader.section("inputs", "outputs");
        List<String> inputs = reader.inputs();
        Scope scope = Scope.of(inputs, reader.constants);
        Map<String, String> outputs = new LinkedHashMap<>();
        section.required("outputs").named(Limits.OUTPUTS).forEach((name, declared) -> {
            List<Node> formulas = declared.oneOrMore();
            for (int k = 0; k < formulas.size(); k++) {
                Node formula = formulas.get(k);
                formula.check(() -> scope.parse(formula.text()));
                if (outputs.put(declared.isList() ? Signature.element(name, k + 1) : name, formula.text()) != null) {
                    throw formula.error("is an output that is already defined");
                }
            }
        });
        return new FormulaModel(inputs, outputs, reader.cost(), null);
    }

    @Override
    public List<String> outputNames() {
        return List.copyOf(outputs.keySet());
    }

    @Override
    public Map<String, String> outputFormulas() {
        return outputs;
    }

    @Override
    public List<String> formulas() {
        return List.copyOf(outputs.values());
    }

    @Override
    public FormulaModel taking(List<String> others) {
        return new FormulaModel(others, outputs, null, null);
    }

    @Override
    public UnaryOperator<double[]> compile(Scope scope) {
        List<ToDoubleFunction<double[]>> programs =
                formulas().stream().map(scope::parse).map(Expression::compiled).toList();
        return values -> programs.stream()
                .mapToDouble(output -> output.applyAsDouble(values))
                .toArray();
    }

    @Override
    public List<Fact> facts() {
        String shown = outputs.entrySet().stream()
                .limit(MOST_SHOWN)
                .map(output -> output.getKey() + " = " + Wording.shortened(output.getValue(), 300))
                .collect(Collectors.joining("; "));
        return List.of(Fact.of("Formulas", shown + (outputs.size() > MOST_SHOWN ? "; …" : "")));
    }
}
