package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A formula split into the part that depends only on signs, a tree of min, max and atLeast, and the leaves under it.
 * Negations are pushed down to the leaves, so the tree is monotone in them, and each leaf may be rescaled freely.
 *
 * @param tree its variable k is leaf k
 */
public record FaultTree(Expression tree, List<Expression> leaves) {

    /** A product of sums is multiplied out only up to this many cut sets. */
    private static final int MOST_CUT_SETS = 24;

    /** Stands for a margin whose sign is certain; beyond any scaled one, yet safe to square. */
    private static final double CERTAIN = 1e6;

    private static final Expression FAILED = new Expression.Constant(-CERTAIN);
    private static final Expression SAFE = new Expression.Constant(CERTAIN);

    /** The interquartile range of a normal variable, and about the range of one block of it, in standard deviations. */
    private static final double NORMAL_QUARTILES = 1.349;

    private static final double NORMAL_RANGE = 6;

    /** A spread below this share of a leaf's size is round-off. */
    private static final double ROUND_OFF = 1e-12;

    /** A leaf with no spread is put this many spreads from zero: beyond the others, which can then be followed. */
    private static final double FLAT_DISTANCE = 10;

    /** What a leaf is divided by so that its units do not matter, from a block of samples of it. */
    public static double spread(double[] sample) {
        double[] values = Arrays.stream(sample).filter(Double::isFinite).toArray();
        if (values.length == 0) {
            return 1;
        }
        double size = Math.abs(Vectors.quantile(values, 0.5));
        double byQuartiles = (Vectors.quantile(values, 0.75) - Vectors.quantile(values, 0.25)) / NORMAL_QUARTILES;
        double byRange = Vectors.range(values) / NORMAL_RANGE;
        if (byQuartiles > ROUND_OFF * size) {
            return byQuartiles;
        }
        return byRange > ROUND_OFF * size ? byRange : size > 0 ? size / FLAT_DISTANCE : 1;
    }

    public static FaultTree of(Expression formula) {
        List<Expression> leaves = new ArrayList<>();
        return new FaultTree(split(formula, false, leaves), leaves);
    }

    private static Expression split(Expression formula, boolean negated, List<Expression> leaves) {
        if (formula instanceof Expression.Apply apply) {
            List<Expression> operands = apply.operands();
            Operator operator = apply.operator();
            if (operator == Operator.NEGATE) {
                return split(operands.get(0), !negated, leaves);
            }
            if ((operator == Operator.MULTIPLY || operator == Operator.DIVIDE) && operands.size() == 2) {
                for (int k = operator == Operator.MULTIPLY ? 0 : 1; k < 2; k++) {
                    if (operands.get(k) instanceof Expression.Constant factor && factor.value() != 0) {
                        return split(operands.get(1 - k), negated ^ (factor.value() < 0), leaves);
                    }
                }
            }
            Gate gate = Gate.of(apply);
            if (gate != null) {
                List<Expression> parts = gate.parts().stream()
                        .map(part -> split(part, negated, leaves))
                        .toList();
                return new Gate(negated ? parts.size() + 1 - gate.needed() : gate.needed(), parts).expression();
            }
        }
        Expression leaf = negated ? new Expression.Apply(Operator.NEGATE, List.of(formula)) : formula;
        if (formula instanceof Expression.Constant constant && !Double.isNaN(constant.value())) {
            return (negated ? -constant.value() : constant.value()) > 0 ? SAFE : FAILED;
        }
        if (!leaves.contains(leaf)) {
            leaves.add(leaf);
        }
        return new Expression.Variable(leaves.indexOf(leaf));
    }

    /** Fails when at least {@code needed} of its parts do. */
    private record Gate(int needed, List<Expression> parts) {

        static @Nullable Gate of(Expression expression) {
            if (!(expression instanceof Expression.Apply apply)) {
                return null;
            }
            List<Expression> operands = apply.operands();
            return switch (apply.operator()) {
                case MIN -> new Gate(1, operands);
                case MAX -> new Gate(operands.size(), operands);
                case AT_LEAST ->
                    operands.get(0) instanceof Expression.Constant k
                            ? new Gate((int) k.value(), operands.subList(1, operands.size()))
                            : null;
                default -> null;
            };
        }

        /** As a formula, with the parts that are certain taken out. */
        Expression expression() {
            List<Expression> open = new ArrayList<>(parts.stream()
                    .filter(part -> !(part instanceof Expression.Constant))
                    .toList());
            int left = needed - (int) parts.stream().filter(FAILED::equals).count();
            if (left <= 0 || left > open.size()) {
                return left <= 0 ? FAILED : SAFE;
            }
            if (open.size() == 1) {
                return open.get(0);
            }
            if (left == 1 || left == open.size()) {
                return new Expression.Apply(left == 1 ? Operator.MIN : Operator.MAX, open);
            }
            open.add(0, new Expression.Constant(left));
            return new Expression.Apply(Operator.AT_LEAST, open);
        }
    }

    /** Trees whose union is this one: its cut sets, as far as they are few. They need not be minimal. */
    public List<Expression> cutSets() {
        return cutSets(tree).stream().distinct().toList();
    }

    private static List<Expression> cutSets(Expression tree) {
        Gate gate = Gate.of(tree);
        if (gate == null) {
            return List.of(tree);
        }
        List<Expression> parts = gate.parts();
        if (gate.needed() == 1) {
            return parts.stream().flatMap(part -> cutSets(part).stream()).toList();
        }
        if (gate.needed() < parts.size()) {
            List<List<Expression>> choices = new ArrayList<>();
            choose(parts, gate.needed(), List.of(), choices);
            return choices.size() > MOST_CUT_SETS
                    ? List.of(tree)
                    : choices.stream().map(FaultTree::all).toList();
        }
        List<List<Expression>> products = List.of(List.of());
        for (Expression part : parts) {
            List<Expression> ways = cutSets(part);
            List<Expression> taken = ways.size() * products.size() <= MOST_CUT_SETS ? ways : List.of(part);
            products = products.stream()
                    .flatMap(product -> taken.stream().map(way -> with(product, way)))
                    .toList();
        }
        return products.stream().map(FaultTree::all).toList();
    }

    private static void choose(
            List<Expression> rest, int needed, List<Expression> chosen, List<List<Expression>> choices) {
        if (needed == 0) {
            choices.add(chosen);
        }
        for (int k = 0; needed > 0 && k + needed <= rest.size() && choices.size() <= MOST_CUT_SETS; k++) {
            choose(rest.subList(k + 1, rest.size()), needed - 1, with(chosen, rest.get(k)), choices);
        }
    }

    private static List<Expression> with(List<Expression> list, Expression element) {
        List<Expression> longer = new ArrayList<>(list);
        longer.add(element);
        return longer;
    }

    private static Expression all(List<Expression> parts) {
        return new Gate(parts.size(), parts).expression();
    }

    /**
     * The event that the system fails by way of a leaf. It holds wherever that leaf is pivotal, and as far as the tree shows, not
     * where the system fails for other reasons alone.
     */
    public Expression through(int leaf) {
        return through(tree, leaf);
    }

    /** The rest of that event: what else it takes for the system to fail by way of a leaf. */
    public Expression givenFailed(int leaf) {
        return Expressions.substitute(through(leaf), slot -> slot == leaf ? FAILED : new Expression.Variable(slot));
    }

    private static Expression through(Expression tree, int leaf) {
        Gate gate = Gate.of(tree);
        if (gate == null) {
            return tree;
        }
        Predicate<Expression> holds = part -> part.slots().anyMatch(slot -> slot == leaf);
        List<Expression> ways = gate.parts().stream()
                .filter(holds)
                .map(part -> through(part, leaf))
                .toList();
        if (gate.needed() == 1) {
            return new Gate(1, ways).expression();
        }
        if (ways.size() > 1) {
            return all(List.of(new Expression.Variable(leaf), tree));
        }
        if (gate.needed() == gate.parts().size()) {
            // Keeping the order makes the leaves of one cut set give equal expressions.
            return all(gate.parts().stream()
                    .map(part -> holds.test(part) ? ways.get(0) : part)
                    .toList());
        }
        List<Expression> others = gate.parts().stream().filter(holds.negate()).toList();
        return all(with(ways, new Gate(gate.needed() - 1, others).expression()));
    }
}
