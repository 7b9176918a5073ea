package io.sysrel.protocol.problem;

import io.sysrel.core.internal.formula.Parser;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A formula or truss model with the constants that it names. It is pure data, so a request may carry it. */
public record BuiltInModel(ModelDefinition.BuiltIn definition, Map<String, Double> constants) {

    static BuiltInModel of(ModelDefinition.BuiltIn definition, Map<String, Double> all) {
        List<String> formulas = definition instanceof ModelDefinition.Formula formula
                ? List.copyOf(formula.outputs().values())
                : ((ModelDefinition.Truss) definition).truss().formulas();
        Map<String, Double> named = new LinkedHashMap<>(all);
        named.keySet().retainAll(Parser.names(formulas));
        return new BuiltInModel(definition, named);
    }
}
