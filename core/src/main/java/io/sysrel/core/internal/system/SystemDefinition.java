package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Program;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The limit states and how they combine.
 *
 * @param inputs names of the random inputs; input {@code i} is variable {@code i} of every limit state
 * @param calls the distinct model calls, in the order of their slots
 * @param system a formula whose variable {@code j} is limit state {@code j}
 */
public record SystemDefinition(
        List<String> inputs,
        List<Signature> models,
        List<Call> calls,
        List<LimitState> limitStates,
        Expression system) {

    /** The number of variables of the limit states: the inputs, then the outputs of every call. */
    public int slotCount() {
        return inputs.size() + calls.stream().mapToInt(this::outputCount).sum();
    }

    /** The calls whose outputs a limit state reads, in the order of their slots. */
    public List<Call> callsOf(int limitState) {
        int[] slots = slotsOf(limitState);
        return calls.stream()
                .filter(call -> IntStream.range(call.firstSlot(), call.firstSlot() + outputCount(call))
                        .anyMatch(slot -> Arrays.binarySearch(slots, slot) >= 0))
                .toList();
    }

    /** The inputs that a limit state names, directly or through calls, in ascending order. */
    public int[] inputsOf(int limitState) {
        IntStream passed = callsOf(limitState).stream()
                .flatMap(call -> call.arguments().stream())
                .flatMapToInt(argument -> Arrays.stream(Program.of(argument).slots()));
        return IntStream.concat(Arrays.stream(slotsOf(limitState)).filter(slot -> slot < inputs.size()), passed)
                .distinct()
                .sorted()
                .toArray();
    }

    /**
     * A limit state's value.
     *
     * @param point a value for every input; only {@link #inputsOf} are read
     * @param outputs gives all outputs of each of {@link #callsOf}, usually from {@link Call#argumentsAt}
     */
    public double margin(int limitState, double[] point, Function<Call, double[]> outputs) {
        double[] values = Arrays.copyOf(point, slotCount());
        for (Call call : callsOf(limitState)) {
            System.arraycopy(outputs.apply(call), 0, values, call.firstSlot(), outputCount(call));
        }
        return Program.of(limitStates.get(limitState).margin()).evaluate(values);
    }

    private int[] slotsOf(int limitState) {
        return Program.of(limitStates.get(limitState).margin()).slots();
    }

    private int outputCount(Call call) {
        return models.get(call.model()).outputs().size();
    }
}
