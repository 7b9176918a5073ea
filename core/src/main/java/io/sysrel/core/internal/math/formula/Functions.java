package io.sysrel.core.internal.math.formula;

import io.sysrel.core.internal.math.formula.Expression.Constant;
import io.sysrel.core.internal.math.formula.Expression.Elements;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The functions that a formula can call by name, and the arguments that each takes. */
final class Functions {
    static final List<String> NAMES = List.of(
            ("min max atLeast sum if abs sqrt exp log log10 sin cos tan asin acos atan atan2 sinh cosh tanh hypot"
                            + " floor ceil round sign erf Phi PhiInv interp")
                    .split(" "));

    private Functions() {}

    /** The function of this name, in any letter case. Only Phi needs its capital, since phi is the normal density. */
    static Optional<Operator> named(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "atleast", "at_least" -> Optional.of(Operator.AT_LEAST);
            case "ln" -> Optional.of(Operator.LOG);
            case "pow" -> Optional.of(Operator.POWER);
            case "sum" -> Optional.of(Operator.ADD);
            case "phi" -> Optional.of(Operator.PHI).filter(phi -> name.startsWith("P"));
            case "phiinv" -> Optional.of(Operator.PHI_INVERSE);
            default ->
                NAMES.contains(lower)
                        ? Optional.of(Operator.valueOf(lower.toUpperCase(Locale.ROOT)))
                        : Optional.empty();
        };
    }

    /**
     * The operands for these arguments. A function that takes lists gets their elements; any other keeps them as they are.
     *
     * @throws IllegalArgumentException with the rule that the arguments break
     */
    static List<Expression> operands(Operator function, List<Expression> arguments) {
        switch (function) {
            case MIN, MAX, ADD -> {
                require(!arguments.isEmpty(), "takes at least one argument");
                return flattened(arguments);
            }
            case AT_LEAST -> {
                List<Expression> operands = flattened(arguments);
                require(
                        operands.size() > 1
                                && arguments.get(0) instanceof Constant k
                                && k.value() == Math.rint(k.value())
                                && k.value() >= 1
                                && k.value() < operands.size(),
                        "takes a whole number k, then at least k values, with k at least 1");
                return operands;
            }
            case INTERP -> {
                return table(arguments);
            }
            case HYPOT -> require(arguments.size() >= 2, "takes at least 2 arguments; got " + arguments.size());
            case IF -> require(arguments.size() == 3, "takes 3 arguments; got " + arguments.size());
            case POWER, ATAN2 -> require(arguments.size() == 2, "takes 2 arguments; got " + arguments.size());
            default -> require(arguments.size() == 1, "takes 1 argument; got " + arguments.size());
        }
        return arguments;
    }

    private static List<Expression> table(List<Expression> arguments) {
        if (!(arguments.size() == 3
                && arguments.get(1) instanceof Elements places
                && arguments.get(2) instanceof Elements values)) {
            throw new IllegalArgumentException("takes a value and two lists, as in interp(x, [0, 1], [5, 7])");
        }
        int size = places.items().size();
        require(
                size >= 2 && size == values.items().size(),
                "needs two lists of one length, at least 2; got " + size + " and "
                        + values.items().size());
        double last = Double.NEGATIVE_INFINITY;
        for (Expression item : places.items()) {
            double place = item instanceof Constant constant ? constant.value() : Double.NaN;
            require(place > last && Double.isFinite(place), "needs constants that rise in its first list");
            last = place;
        }
        return Stream.of(List.of(arguments.get(0)), places.items(), values.items())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Expression> flattened(List<Expression> arguments) {
        return arguments.stream()
                .flatMap(argument -> argument instanceof Elements list ? list.items().stream() : Stream.of(argument))
                .limit(Growth.MOST_TERMS + 1L)
                .toList();
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException(rule);
        }
    }
}
