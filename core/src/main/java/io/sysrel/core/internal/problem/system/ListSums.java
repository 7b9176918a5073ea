package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns each sum over one call's list into an output of its own. The sum is as smooth as its elements and one surrogate
 * serves it, while the errors of a surrogate for each element would be drawn independently, and cancel as real ones do not.
 *
 * @param definition with those outputs after each model's own
 * @param formulas by model, its sums as formulas of its own outputs
 */
record ListSums(SystemDefinition definition, List<List<Expression>> formulas) {
    /** Two elements that are added are like any two outputs. */
    private static final int FEWEST_TERMS = 3;

    /** A sum as a formula of the outputs of its call. */
    private record Sum(Call call, Expression formula) {}

    static ListSums of(SystemDefinition plain) {
        List<List<Expression>> formulas = Stream.<List<Expression>>generate(ArrayList::new)
                .limit(plain.models().size())
                .toList();
        BitSet elements = plain.elementSlots();
        plain.formulas()
                .forEach(formula -> Expressions.rewrite(formula, part -> {
                    Sum sum = sum(plain, elements, part);
                    if (sum != null && !formulas.get(sum.call().model()).contains(sum.formula())) {
                        formulas.get(sum.call().model()).add(sum.formula());
                    }
                    return sum == null ? null : part;
                }));
        if (formulas.stream().allMatch(List::isEmpty)) {
            return new ListSums(plain, formulas);
        }
        SystemDefinition roomy = plain.renumbered(
                plain.calls(),
                IntStream.range(0, formulas.size())
                        .mapToObj(m -> withSums(plain.models().get(m), formulas.get(m)))
                        .toList());
        BitSet moved = roomy.elementSlots();
        return new ListSums(
                roomy.rewritten(formula -> Expressions.rewrite(formula, part -> {
                    Sum sum = sum(roomy, moved, part);
                    return sum == null
                            ? null
                            : new Expression.Variable(sum.call().firstSlot()
                                    + plain.outputCount(sum.call())
                                    + formulas.get(sum.call().model()).indexOf(sum.formula()));
                })),
                formulas);
    }

    private static @Nullable Sum sum(SystemDefinition system, BitSet elements, Expression part) {
        if (elements.isEmpty()
                || !(part instanceof Expression.Apply apply)
                || apply.operator() != Operator.ADD
                || apply.operands().size() < FEWEST_TERMS) {
            return null;
        }
        int[] slots = part.slots().toArray();
        if (slots.length < FEWEST_TERMS || !IntStream.of(slots).allMatch(elements::get)) {
            return null;
        }
        Call call = system.callAt(slots[0]);
        return slots[slots.length - 1] < call.firstSlot() + system.outputCount(call)
                ? new Sum(call, Expressions.substitute(part, slot -> new Expression.Variable(slot - call.firstSlot())))
                : null;
    }

    private static Signature withSums(Signature model, List<Expression> sums) {
        List<String> outputs = new ArrayList<>(model.outputs());
        for (Expression sum : sums) {
            String first = model.outputs().get(sum.slots().min().orElseThrow());
            String name = "sum(" + first.substring(0, first.lastIndexOf('[')) + ")";
            outputs.add(
                    outputs.contains(name)
                            ? name + " " + (outputs.size() - model.outputs().size() + 1)
                            : name);
        }
        return new Signature(model.name(), model.inputs(), List.copyOf(outputs));
    }
}
