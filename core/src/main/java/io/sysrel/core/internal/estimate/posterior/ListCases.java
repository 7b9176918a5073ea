package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Apply;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.problem.system.Reductions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Rewrites a limit state that takes the least or greatest of a list's elements as one case for each, with the same sign. The
 * samplers then search each element by itself, as they do each cut set, and do not just follow the one that governs at the
 * median.
 */
record ListCases(Reductions lists) {
    /** Where an element's case needs a condition, which reads all the others, there are at most this many. */
    private static final int MOST_CONDITIONAL = 12;

    Expression of(Expression margin) {
        if (!(margin instanceof Apply apply)) {
            return margin;
        }
        if (apply.operator() == Operator.MIN || apply.operator() == Operator.MAX) {
            return new Apply(
                    apply.operator(), apply.operands().stream().map(this::of).toList());
        }
        Optional<Apply> found = first(margin);
        if (found.isEmpty()) {
            return margin;
        }
        Apply node = found.get();
        List<Expression> operands = node.operands();
        UnaryOperator<Expression> through =
                operand -> Expressions.rewrite(margin, part -> Expressions.same(part, node) ? operand : null);
        int slope = slope(margin, node);
        if (slope != 0) {
            return new Apply(
                    (node.operator() == Operator.MAX) == (slope > 0) ? Operator.MAX : Operator.MIN,
                    operands.stream().map(through).toList());
        }
        return operands.size() > MOST_CONDITIONAL
                ? margin
                : new Apply(
                        Operator.MIN,
                        operands.stream()
                                .map(own -> Expressions.apply(Operator.MAX, governs(node, own), through.apply(own)))
                                .toList());
    }

    /** At most zero where this operand gives the node's value. */
    private static Expression governs(Apply node, Expression own) {
        List<Expression> others = new ArrayList<>(node.operands());
        others.remove(own);
        Expression rest = Expressions.over(node.operator(), others);
        return node.operator() == Operator.MIN
                ? Expressions.apply(Operator.SUBTRACT, own, rest)
                : Expressions.apply(Operator.SUBTRACT, rest, own);
    }

    private Optional<Apply> first(Expression formula) {
        if (!(formula instanceof Apply apply)) {
            return Optional.empty();
        }
        boolean found = (apply.operator() == Operator.MIN || apply.operator() == Operator.MAX)
                && apply.operands().stream()
                                .filter(operand -> operand.slots().anyMatch(lists::isElement))
                                .count()
                        > 1;
        return found
                ? Optional.of(apply)
                : apply.operands().stream()
                        .map(this::first)
                        .flatMap(Optional::stream)
                        .findFirst();
    }

    /** 1 if the formula surely rises with the node, -1 if it surely falls, and 0 if that is not known. */
    private static int slope(Expression formula, Expression node) {
        if (Expressions.same(formula, node)) {
            return 1;
        }
        Apply apply = (Apply) formula;
        List<Expression> operands = apply.operands();
        int[] holding = IntStream.range(0, operands.size())
                .filter(k -> holds(operands.get(k), node))
                .toArray();
        int place = holding[0];
        int sign = switch (apply.operator()) {
            case ADD, MIN, MAX -> 1;
            case NEGATE -> -1;
            case SUBTRACT -> place == 0 ? 1 : -1;
            case MULTIPLY -> signOfOthers(operands, place);
            case DIVIDE -> place == 0 ? signOfOthers(operands, place) : 0;
            default -> 0;
        };
        return holding.length > 1 || sign == 0 ? 0 : sign * slope(operands.get(place), node);
    }

    private static int signOfOthers(List<Expression> factors, int place) {
        return IntStream.range(0, factors.size())
                .filter(k -> k != place)
                .map(k -> factors.get(k) instanceof Expression.Constant constant
                        ? (int) Math.signum(constant.value())
                        : 0)
                .reduce(1, (a, b) -> a * b);
    }

    private static boolean holds(Expression formula, Expression node) {
        return Expressions.same(formula, node)
                || (formula instanceof Apply apply
                        && apply.operands().stream().anyMatch(operand -> holds(operand, node)));
    }
}
