package io.sysrel.core.internal.math.formula;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names in a formula stand for. */
public interface Scope {

    /** The constants and variables, by name. */
    Map<String, Expression> values();

    /** The names of the models that may be called. */
    default Collection<String> models() {
        return List.of();
    }

    /**
     * An output of one of {@link #models()}.
     *
     * @param arguments null when the formula gives none, as in {@code beam.stress}
     * @param output null when the formula names none
     * @throws IllegalArgumentException when the call does not fit the model
     */
    default Expression call(String model, @Nullable List<Expression> arguments, @Nullable String output) {
        throw new IllegalArgumentException("a model cannot be called here");
    }

    /**
     * Parses a formula that must give one number.
     *
     * @throws IllegalArgumentException with the position of the first fault
     */
    default Expression parse(String formula) {
        return Parser.parse(formula, this);
    }

    /** This scope with a name for each of some formulas, which may read those before them and may give lists. */
    default Scope with(Map<String, String> formulas) {
        Map<String, Expression> values = new LinkedHashMap<>(values());
        formulas.forEach((name, formula) -> values.put(name, Parser.parseNumberOrList(formula, () -> values)));
        return () -> values;
    }

    /** A scope of numbered variables, and of those constants that no variable hides. */
    static Scope of(List<String> variables, Map<String, Double> constants) {
        Map<String, Expression> values = new LinkedHashMap<>();
        for (int slot = 0; slot < variables.size(); slot++) {
            values.put(variables.get(slot), new Expression.Variable(slot));
        }
        constants.forEach((name, value) -> values.putIfAbsent(name, new Expression.Constant(value)));
        return () -> values;
    }
}
