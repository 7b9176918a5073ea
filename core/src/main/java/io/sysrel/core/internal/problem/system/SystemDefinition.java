package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.math.formula.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The limit states and how they combine.
 *
 * @param inputs names of the random inputs; input {@code i} is variable {@code i} of every limit state
 * @param calls the distinct model calls, in the order of their slots. A call comes after all that feed it.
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

    public int outputCount(Call call) {
        return models.get(call.model()).outputs().size();
    }

    /** The call that gives a slot beyond the inputs. */
    public Call callAt(int slot) {
        return calls.get(placeOf(slot));
    }

    private int placeOf(int slot) {
        int found =
                Collections.binarySearch(calls, new Call(0, List.of(), slot), Comparator.comparingInt(Call::firstSlot));
        return found >= 0 ? found : -found - 2;
    }

    /** The slots that these formulas read, directly or through the arguments of calls. */
    public BitSet slotsBehind(List<Expression> formulas) {
        BitSet slots = new BitSet();
        formulas.forEach(formula -> Expressions.slots(formula).forEach(slots::set));
        for (int slot = slots.length() - 1; slot >= inputs.size(); ) {
            Call call = callAt(slot);
            call.arguments().forEach(argument -> Expressions.slots(argument).forEach(slots::set));
            slot = slots.previousSetBit(call.firstSlot() - 1);
        }
        return slots;
    }

    /** The calls that these formulas need, in the order of their slots. */
    public List<Call> callsBehind(List<Expression> formulas) {
        return slotsBehind(formulas).stream()
                .filter(slot -> slot >= inputs.size())
                .map(this::placeOf)
                .distinct()
                .mapToObj(calls::get)
                .toList();
    }

    /** The inputs that these formulas read, directly or through calls. */
    public BitSet inputsBehind(List<Expression> formulas) {
        return slotsBehind(formulas).get(0, inputs.size());
    }

    /** Whether a formula reads a model's output. */
    public boolean readsOutputs(Expression formula) {
        return Expressions.slots(formula).anyMatch(slot -> slot >= inputs.size());
    }

    /** Whether another call feeds this one. */
    public boolean chained(Call call) {
        return call.arguments().stream().anyMatch(this::readsOutputs);
    }

    /** The calls that a limit state needs, in the order of their slots. */
    public List<Call> callsOf(int limitState) {
        return callsBehind(List.of(limitStates.get(limitState).margin()));
    }

    /** The inputs that a limit state names, directly or through calls, in ascending order. */
    public int[] inputsOf(int limitState) {
        return inputsBehind(List.of(limitStates.get(limitState).margin())).stream()
                .toArray();
    }

    /** A point's slots before any call is made: the inputs, then NaN. */
    public double[] slotsAt(double[] point) {
        double[] slots = Arrays.copyOf(point, slotCount());
        Arrays.fill(slots, inputs.size(), slots.length, Double.NaN);
        return slots;
    }

    /** A limit state's value, given the slots that it reads. */
    public double margin(int limitState, double[] slots) {
        return Program.of(limitStates.get(limitState).margin()).evaluate(slots);
    }

    /** The limit states' margins and the calls' arguments. */
    Stream<Expression> formulas() {
        return Stream.concat(
                limitStates.stream().map(LimitState::margin),
                calls.stream().flatMap(call -> call.arguments().stream()));
    }

    /** The same with each of {@link #formulas} rewritten. */
    SystemDefinition rewritten(UnaryOperator<Expression> rule) {
        return new SystemDefinition(
                inputs,
                models,
                calls.stream().map(call -> call.rewritten(rule)).toList(),
                limitStates.stream()
                        .map(state -> new LimitState(state.name(), rule.apply(state.margin())))
                        .toList(),
                system);
    }

    /** The same with only some of its calls, of models that may have more outputs, and the slots numbered anew. */
    SystemDefinition renumbered(List<Call> kept, List<Signature> longer) {
        Map<Integer, Integer> firstSlots = new HashMap<>();
        List<Call> moved = new ArrayList<>();
        int next = inputs.size();
        for (Call call : kept) {
            firstSlots.put(call.firstSlot(), next);
            moved.add(new Call(call.model(), call.arguments(), next));
            next += longer.get(call.model()).outputs().size();
        }
        return new SystemDefinition(inputs, longer, moved, limitStates, system)
                .rewritten(formula -> Expressions.substitute(formula, slot -> {
                    int first = slot < inputs.size() ? slot : callAt(slot).firstSlot();
                    return new Expression.Variable(slot - first + firstSlots.getOrDefault(first, first));
                }));
    }

    /** The slots of the elements of list outputs. */
    BitSet elementSlots() {
        List<List<ListNames.Span>> lists =
                models.stream().map(model -> ListNames.lists(model.outputs())).toList();
        BitSet slots = new BitSet();
        for (Call call : calls) {
            lists.get(call.model())
                    .forEach(list -> slots.set(
                            call.firstSlot() + list.first(), call.firstSlot() + list.first() + list.length()));
        }
        return slots;
    }
}
