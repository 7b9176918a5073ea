package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The places where a system takes the least, the greatest or the k-th of many list elements. An operand there that never
 * governs where it matters can be left out, and its elements need not be learned.
 */
public final class Reductions {
    /** With fewer, finding out which governs costs more than learning all. */
    private static final int FEWEST_OPERANDS = 3;

    /** One that may be left out, with the slots of the elements that it reads. */
    public record Operand(Expression formula, int[] elements) {}

    /**
     * One min, max or atLeast.
     *
     * @param sign 1 if the least operands govern, and -1 if the greatest
     * @param rank how many of those it takes to tell its value
     */
    public record Reduction(int sign, int rank, List<Operand> operands) {}

    private final BitSet elements;
    private final IdentityHashMap<Expression, Reduction> byNode = new IdentityHashMap<>();
    private final List<Reduction> all = new ArrayList<>();
    private final BitSet required = new BitSet();

    Reductions(SystemDefinition system) {
        elements = system.elementSlots();
        if (!elements.isEmpty()) {
            system.formulas().forEach(this::find);
        }
        system.formulas().forEach(formula -> formula.slots().forEach(required::set));
        if (!all.isEmpty()) {
            required.andNot(elements);
            system.formulas()
                    .flatMapToInt(formula -> restricted(formula, new BitSet()).slots())
                    .forEach(required::set);
        }
    }

    /** Says whether the formula holds a reduction. */
    private boolean find(Expression formula) {
        if (!(formula instanceof Expression.Apply apply) || byNode.containsKey(formula)) {
            return formula instanceof Expression.Apply;
        }
        Operator operator = apply.operator();
        boolean reducing = operator == Operator.MIN || operator == Operator.MAX || operator == Operator.AT_LEAST;
        boolean holds = false;
        List<Operand> optional = new ArrayList<>();
        for (Expression operand : apply.operands()) {
            boolean nested = find(operand);
            holds |= nested;
            int[] read =
                    reducing && !nested ? operand.slots().filter(elements::get).toArray() : new int[0];
            if (read.length > 0) {
                optional.add(new Operand(operand, read));
            }
        }
        if (optional.size() < FEWEST_OPERANDS) {
            return holds;
        }
        int rank = operator == Operator.AT_LEAST
                ? (int) ((Expression.Constant) apply.operands().get(0)).value()
                : 1;
        Reduction reduction = new Reduction(
                operator == Operator.MAX ? -1 : 1, Math.min(rank, optional.size()), List.copyOf(optional));
        byNode.put(formula, reduction);
        all.add(reduction);
        return true;
    }

    public List<Reduction> all() {
        return all;
    }

    public boolean isElement(int slot) {
        return elements.get(slot);
    }

    /** Whether a slot must be learned, whatever governs. */
    public boolean required(int slot) {
        return required.get(slot);
    }

    /** A formula of the system without the optional operands that read an element outside these slots. */
    Expression restricted(Expression formula, BitSet learned) {
        return Expressions.rewrite(formula, part -> {
            Reduction reduction = byNode.get(part);
            if (reduction == null) {
                return null;
            }
            Expression.Apply apply = (Expression.Apply) part;
            List<Expression> kept = new ArrayList<>();
            int next = 0;
            for (Expression operand : apply.operands()) {
                if (next < reduction.operands().size()
                        && Expressions.same(
                                operand, reduction.operands().get(next).formula())) {
                    if (IntStream.of(reduction.operands().get(next++).elements())
                            .allMatch(learned::get)) {
                        kept.add(operand);
                    }
                } else {
                    kept.add(restricted(operand, learned));
                }
            }
            return new Expression.Apply(apply.operator(), List.copyOf(kept));
        });
    }
}
