package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.SystemBuilder.Observation;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** An observation as a term of the {@link Evidence}, with the formula of its limit state. */
record ObservedTerm(Evidence.Term term, Expression formula) {
    /** Stands for zero under a logarithm, and tells {@code a > b} from {@code a >= b} for a discrete input. */
    private static final Expression TINY = new Expression.Constant(Evidence.ZERO);

    /** @param parsed the observation's formula, a number or a list */
    static ObservedTerm of(String name, Observation observation, Expression parsed) {
        List<Expression> items = parsed instanceof Expression.Elements list ? list.items() : List.of(parsed);
        if (items.stream().allMatch(item -> item.slots().findAny().isEmpty())) {
            throw new IllegalArgumentException("reads no input, and so says nothing of them");
        }
        if (observation instanceof Observation.Measured measured) {
            return measurement(name, measured, items);
        }
        boolean condition = observation instanceof Observation.Holds;
        return new ObservedTerm(
                new Evidence.Term(name, condition ? Evidence.Kind.CONDITION : Evidence.Kind.LIKELIHOOD, 1, 0),
                condition
                        ? Expressions.over(
                                Operator.MAX,
                                items.stream().map(ObservedTerm::margin).toList())
                        : sum(items.stream().map(ObservedTerm::cost).toList()));
    }

    /** At most zero where a comparison is true. The product of two is true where both are, and their greatest where either is. */
    private static Expression margin(Expression condition) {
        if (condition instanceof Expression.Apply apply) {
            List<Expression> sides = apply.operands();
            switch (apply.operator()) {
                case LESS_OR_EQUAL, GREATER_OR_EQUAL, LESS, GREATER -> {
                    boolean less = apply.operator() == Operator.LESS || apply.operator() == Operator.LESS_OR_EQUAL;
                    Expression gap =
                            Expressions.apply(Operator.SUBTRACT, sides.get(less ? 0 : 1), sides.get(less ? 1 : 0));
                    return apply.operator() == Operator.LESS || apply.operator() == Operator.GREATER
                            ? Expressions.apply(Operator.ADD, gap, TINY)
                            : gap;
                }
                case EQUAL, NOT_EQUAL -> {
                    Expression gap = Expressions.apply(
                            Operator.ABS, Expressions.apply(Operator.SUBTRACT, sides.get(0), sides.get(1)));
                    return apply.operator() == Operator.EQUAL ? gap : Expressions.apply(Operator.SUBTRACT, TINY, gap);
                }
                case MULTIPLY, MIN, MAX -> {
                    return new Expression.Apply(
                            apply.operator() == Operator.MAX ? Operator.MIN : Operator.MAX,
                            sides.stream().map(ObservedTerm::margin).toList());
                }
                default -> {}
            }
        }
        throw new IllegalArgumentException("must be a comparison, such as beam.reserve > 900");
    }

    /** It has no value where the likelihood is negative. */
    private static Expression cost(Expression likelihood) {
        return Expressions.apply(
                Operator.NEGATE,
                logarithm(likelihood)
                        .orElseGet(() ->
                                Expressions.apply(Operator.LOG, Expressions.apply(Operator.ADD, likelihood, TINY))));
    }

    /** That of a product of exponentials and positive numbers, which would underflow far from what was seen and so hide the way there. */
    private static Optional<Expression> logarithm(Expression formula) {
        if (formula instanceof Expression.Constant constant && constant.value() > 0) {
            return Optional.of(new Expression.Constant(Math.log(constant.value())));
        }
        if (!(formula instanceof Expression.Apply apply)) {
            return Optional.empty();
        }
        List<Expression> parts = apply.operands().stream()
                .flatMap(operand -> logarithm(operand).stream())
                .toList();
        boolean all = parts.size() == apply.operands().size();
        return switch (apply.operator()) {
            case EXP -> Optional.of(apply.operands().get(0));
            case MULTIPLY -> all ? Optional.of(sum(parts)) : Optional.empty();
            case DIVIDE -> all ? Optional.of(new Expression.Apply(Operator.SUBTRACT, parts)) : Optional.empty();
            default -> Optional.empty();
        };
    }

    private static ObservedTerm measurement(String name, Observation.Measured measured, List<Expression> items) {
        int count = measured.values().size();
        if (items.size() > 1 && items.size() != count) {
            throw new IllegalArgumentException(
                    "is a list of " + items.size() + ", and " + count + " values were measured");
        }
        boolean logarithmic = measured.relative();
        double variance =
                logarithmic ? Math.log1p(measured.error() * measured.error()) : measured.error() * measured.error();
        double[] values = Vectors.of(
                count,
                k -> logarithmic
                        ? Math.log(measured.values().get(k)) + variance / 2
                        : measured.values().get(k));
        boolean repeats = items.size() < count;
        double[] centres = repeats ? new double[] {Vectors.sum(values) / count} : values;
        Expression weight = new Expression.Constant((repeats ? count : 1) / (2 * variance));
        List<Expression> squares = IntStream.range(0, items.size())
                .mapToObj(k -> {
                    Expression predicted = logarithmic
                            ? Expressions.apply(Operator.LOG, Expressions.apply(Operator.MAX, items.get(k), TINY))
                            : items.get(k);
                    Expression residual =
                            Expressions.apply(Operator.SUBTRACT, predicted, new Expression.Constant(centres[k]));
                    return Expressions.apply(Operator.MULTIPLY, weight, residual, residual);
                })
                .toList();
        double scatter = repeats ? Vectors.distanceSquared(values, Vectors.filled(count, centres[0])) / variance : 0;
        return new ObservedTerm(new Evidence.Term(name, Evidence.Kind.MEASUREMENT, count, scatter), sum(squares));
    }

    /** Two at a time, since {@link ListSums} would have a longer sum learned in the place of its elements. */
    private static Expression sum(List<Expression> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : Expressions.apply(Operator.ADD, sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }
}
