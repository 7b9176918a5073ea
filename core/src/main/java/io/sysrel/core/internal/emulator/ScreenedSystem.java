package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.problem.system.FaultTree;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.Reductions;
import io.sysrel.core.internal.problem.system.SlotValues;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The system at some points, with a sketch in the place of each list, under any choice of the elements that are kept. */
final class ScreenedSystem {
    /**
     * The system's fault tree over its limit states.
     *
     * @param scales the spread of each leaf, by which it is divided
     */
    record Logic(FaultTree tree, double[] scales) {
        double[] value(Expression gates, IntFunction<double[]> limitStates, int states, int count) {
            Program program = Program.of(gates);
            double[][] leaves = new double[scales.length][];
            for (int leaf : program.slots()) {
                leaves[leaf] = Vectors.times(1 / scales[leaf], leaf(leaf, limitStates, states, count));
            }
            return program.column(leaves, count);
        }

        double[] leaf(int leaf, IntFunction<double[]> limitStates, int states, int count) {
            Program program = Program.of(tree.leaves().get(leaf));
            double[][] margins = new double[states][];
            IntStream.of(program.slots()).forEach(state -> margins[state] = limitStates.apply(state));
            return program.column(margins, count);
        }
    }

    private final Layout whole;
    private final Logic logic;
    private final Columns<Slots> inputs;
    private final SlotValues.Predictor predictor;
    private final Map<Integer, IntFunction<double[]>> unchained = new HashMap<>();

    ScreenedSystem(Layout whole, Logic logic, Columns<Slots> inputs, SlotValues.Predictor predictor) {
        this.whole = whole;
        this.logic = logic;
        this.inputs = inputs;
        this.predictor = predictor;
    }

    int count() {
        return inputs.count();
    }

    /** What is known of a call that no model feeds is kept, since no choice of elements changes its arguments. */
    SlotValues under(Layout kept) {
        return new SlotValues(
                kept.definition(),
                (call, arguments) -> kept.definition().chained(call)
                        ? predictor.outputs(call, arguments)
                        : unchained.computeIfAbsent(call.firstSlot(), slot -> predictor.outputs(call, arguments)),
                inputs);
    }

    /** The scaled margin of the system, or of one of its cut sets. */
    double[] margin(Layout kept, Expression gates) {
        return margin(kept, gates, under(kept));
    }

    private double[] margin(Layout kept, Expression gates, SlotValues values) {
        return logic.value(
                gates,
                state -> values.of(kept.limitStates().get(state).margin()),
                kept.limitStates().size(),
                count());
    }

    /**
     * What all the elements give.
     *
     * @param governing by reduction and point, the places of the operands that decide its value
     */
    record Whole(double[] margin, List<int[][]> governing) {}

    Whole whole() {
        SlotValues values = under(whole);
        return new Whole(
                margin(whole, logic.tree().tree(), values),
                whole.reductions().all().stream()
                        .map(reduction -> governing(reduction, values))
                        .toList());
    }

    private int[][] governing(Reductions.Reduction reduction, SlotValues values) {
        List<double[]> operands = reduction.operands().stream()
                .map(operand -> values.of(operand.formula()))
                .toList();
        return IntStream.range(0, count())
                .mapToObj(s -> {
                    IntToDoubleFunction key = k -> reduction.sign() * operands.get(k)[s];
                    return reduction.rank() == 1
                            ? new int[] {Vectors.leastAt(operands.size(), key)}
                            : Arrays.copyOf(Vectors.order(operands.size(), key), reduction.rank());
                })
                .toArray(int[][]::new);
    }
}
