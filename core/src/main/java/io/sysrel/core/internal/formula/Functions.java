package io.sysrel.core.internal.formula;

import io.sysrel.core.internal.formula.Expression.Constant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The functions that a formula can call by name, and how many arguments each takes. */
final class Functions {

    static final List<String> NAMES = List.of(
            "min", "max", "atLeast", "if", "abs", "sqrt", "exp", "log", "log10", "sin", "cos", "tan", "asin", "acos",
            "atan", "sinh", "cosh", "tanh");

    private Functions() {}

    /** The function of this name, in any letter case. */
    static Optional<Operator> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "atleast", "at_least" -> Optional.of(Operator.AT_LEAST);
            case "ln" -> Optional.of(Operator.LOG);
            case "pow" -> Optional.of(Operator.POWER);
            default ->
                NAMES.contains(lower)
                        ? Optional.of(Operator.valueOf(lower.toUpperCase(Locale.ROOT)))
                        : Optional.empty();
        };
    }

    /** The rule that these arguments break, if any. */
    static Optional<String> objection(Operator function, List<Expression> arguments) {
        int count = arguments.size();
        if (function == Operator.AT_LEAST) {
            boolean sound = count > 1
                    && arguments.get(0) instanceof Constant k
                    && k.value() == Math.rint(k.value())
                    && k.value() >= 1
                    && k.value() < count;
            return sound
                    ? Optional.empty()
                    : Optional.of("takes a whole number k, then at least k values, with k at least 1");
        }
        if (function == Operator.MIN || function == Operator.MAX) {
            return count > 0 ? Optional.empty() : Optional.of("takes at least one argument");
        }
        int wanted = switch (function) {
            case IF -> 3;
            case POWER -> 2;
            default -> 1;
        };
        return count == wanted
                ? Optional.empty()
                : Optional.of("takes " + wanted + (wanted == 1 ? " argument" : " arguments") + "; got " + count);
    }
}
