package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Slots;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Evaluates a system's formulas at a block of points, and predicts each output when one first reads it. */
public final class SlotValues {
    /** Stands in for the models. */
    @FunctionalInterface
    public interface Predictor {
        /** The column of each output of a call, by its place in the signature, at these arguments. */
        IntFunction<double[]> outputs(Call call, Columns<Physical> arguments);
    }

    private final SystemDefinition system;
    private final Predictor predictor;
    private final Columns<Slots> slots;
    private final Map<Integer, IntFunction<double[]>> byFirstSlot = new HashMap<>();

    /** @param inputs has a column for each input that will be read */
    public SlotValues(SystemDefinition system, Predictor predictor, Columns<Slots> inputs) {
        this.system = system;
        this.predictor = predictor;
        slots = new Columns<>(Arrays.copyOf(inputs.values(), system.slotCount()), inputs.count());
    }

    /** The caller must not change the column. */
    public double[] of(Expression formula) {
        Program program = Program.of(formula);
        for (int slot : program.slots()) {
            if (slots.get(slot) == null) {
                Call call = system.callAt(slot);
                IntFunction<double[]> outputs = byFirstSlot.get(call.firstSlot());
                if (outputs == null) {
                    outputs = predictor.outputs(call, arguments(call));
                    byFirstSlot.put(call.firstSlot(), outputs);
                }
                slots.values()[slot] = outputs.apply(slot - call.firstSlot());
            }
        }
        return program.column(slots.values(), slots.count());
    }

    public Columns<Physical> arguments(Call call) {
        return Columns.of(
                call.arguments().size(), slots.count(), k -> of(call.arguments().get(k)));
    }
}
