package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
        Expression system,
        Evidence evidence) {
    /** The same with other limit states, combined otherwise. */
    SystemDefinition with(List<LimitState> states, Expression combined) {
        return new SystemDefinition(inputs, models, calls, states, combined, evidence);
    }

    /** The limit states but for those of the evidence. */
    public List<LimitState> ownLimitStates() {
        return limitStates.subList(0, limitStates.size() - evidence.limitStates());
    }

    /** See {@link Evidence#event}. */
    Expression observed(Predicate<Evidence.Term> counted, double logBound) {
        return evidence.event(ownLimitStates().size(), counted, logBound);
    }

    /** Whether an observation calls a model. */
    public boolean observesModels() {
        return IntStream.range(ownLimitStates().size(), limitStates.size())
                .anyMatch(j -> !callsOf(j).isEmpty());
    }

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
        formulas.forEach(formula -> formula.slots().forEach(slots::set));
        for (int slot = slots.length() - 1; slot >= inputs.size(); ) {
            Call call = callAt(slot);
            call.arguments().forEach(argument -> argument.slots().forEach(slots::set));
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
        return formula.slots().anyMatch(slot -> slot >= inputs.size());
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
        return limitStates.get(limitState).margin().evaluate(slots);
    }

    /** The names of the inputs that any limit state reads, in order. */
    public List<String> inputsRead() {
        return inputsBehind(limitStates.stream().map(LimitState::margin).toList()).stream()
                .mapToObj(inputs::get)
                .toList();
    }

    /** The output in a slot beyond the inputs, as in {@code beam.stress}. */
    public String outputAt(int slot) {
        Call call = callAt(slot);
        Signature model = models.get(call.model());
        return model.name() + "." + model.outputs().get(slot - call.firstSlot());
    }

    /** Runs one model. */
    @FunctionalInterface
    public interface Runner {
        /** Its outputs in their order; empty if it gave none. */
        Optional<Collection<Double>> run(String model, double[] arguments) throws InterruptedException;
    }

    /**
     * The limit states at a point by name, without those that need a call which was not made or gave no outputs.
     *
     * @param allCalls false to make only one call of each model, and any that feeds it
     */
    public Map<String, Double> marginsAt(double[] point, boolean allCalls, Runner runner) throws InterruptedException {
        Set<Integer> seen = new HashSet<>();
        List<Expression> wanted = calls.stream()
                .filter(call -> allCalls || seen.add(call.model()))
                .<Expression>map(call -> new Expression.Variable(call.firstSlot()))
                .toList();
        double[] slots = slotsAt(point);
        Set<Call> made = new HashSet<>();
        for (Call call : callsBehind(wanted)) {
            if (made.containsAll(callsBehind(call.arguments()))) {
                runner.run(models.get(call.model()).name(), call.argumentsAt(slots))
                        .ifPresent(values -> {
                            int slot = call.firstSlot();
                            for (double value : values) {
                                slots[slot++] = value;
                            }
                            made.add(call);
                        });
            }
        }
        Map<String, Double> known = new LinkedHashMap<>();
        for (int j = 0; j < limitStates.size(); j++) {
            if (made.containsAll(callsOf(j))) {
                known.put(limitStates.get(j).name(), margin(j, slots));
            }
        }
        return known;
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
                system,
                evidence);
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
        return new SystemDefinition(inputs, longer, moved, limitStates, system, evidence)
                .rewritten(formula -> Expressions.substitute(formula, slot -> {
                    int first = slot < inputs.size() ? slot : callAt(slot).firstSlot();
                    return new Expression.Variable(slot - first + firstSlots.getOrDefault(first, first));
                }));
    }

    /** The slots of the elements of list outputs. */
    BitSet elementSlots() {
        List<List<Signature.Span>> lists =
                models.stream().map(model -> Signature.lists(model.outputs())).toList();
        BitSet slots = new BitSet();
        for (Call call : calls) {
            lists.get(call.model())
                    .forEach(list -> slots.set(
                            call.firstSlot() + list.first(), call.firstSlot() + list.first() + list.length()));
        }
        return slots;
    }
}
