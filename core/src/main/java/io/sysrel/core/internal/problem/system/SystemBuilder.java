package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Variable;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.text.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link SystemDefinition} from names and formulas. A fault is an {@link IllegalArgumentException}. */
public final class SystemBuilder {
    /** The most calls that may feed one another in a row. */
    public static final int LONGEST_CHAIN = 32;

    /** Bounds the memory that one point takes. */
    private static final int MOST_SLOTS = 5_000_000;

    private final List<String> inputs;
    private final Map<String, Double> constants;
    private final List<Signature> models;
    private final Map<String, Expression> values;
    private final Map<CallKey, Call> calls = new LinkedHashMap<>();

    /** By its first slot, how many calls in a row end with each. */
    private final NavigableMap<Integer, Integer> chainLengths = new TreeMap<>();

    private final List<LimitState> limitStates = new ArrayList<>();
    private int slotCount;

    /** By model, how many of its last inputs its calls leave out. */
    private final Map<String, Integer> unwritten = new HashMap<>();

    private final List<ObservedTerm> observed = new ArrayList<>();

    /** What was seen of a formula, which may be a list. */
    public sealed interface Observation {
        String formula();

        /** A comparison that was true. */
        record Holds(String formula) implements Observation {}

        /**
         * Values that were measured: one for each element of a list, or repeats of one number.
         *
         * @param error the standard deviation of a normal one, or if it is relative the c.o.v. of a lognormal one with mean 1
         */
        record Measured(String formula, List<Double> values, double error, boolean relative) implements Observation {
            public Measured {
                if (!(error > 0 && Double.isFinite(1 / (error * error) + error * error))) {
                    throw new IllegalArgumentException((relative ? "cov" : "std") + " must be positive; got " + error);
                }
                if (values.isEmpty()
                        || !values.stream().allMatch(value -> Double.isFinite(value) && (value > 0 || !relative))) {
                    throw new IllegalArgumentException(
                            "needs measured values, all " + (relative ? "positive under a cov" : "finite"));
                }
            }
        }

        /** The probability or the density of what was seen, up to a factor. */
        record Likelihood(String formula) implements Observation {}
    }

    private record CallKey(int model, List<Expression> arguments) {}

    public SystemBuilder(List<String> inputs, Map<String, Double> constants, List<Signature> models) {
        this.inputs = List.copyOf(inputs);
        this.constants = new LinkedHashMap<>(constants);
        this.models = List.copyOf(models);
        this.values = new LinkedHashMap<>(Scope.of(inputs, constants).values());
        this.slotCount = inputs.size();
    }

    /** Has a model's last inputs take the values of their names, even in a call that lists its arguments. */
    public SystemBuilder passingByName(String model, int count) {
        unwritten.put(model, count);
        return this;
    }

    /** Names a formula, or a list of them, for the formulas that follow. */
    public SystemBuilder variable(String name, String formula) {
        values.put(requireUnused(name), Parser.parseNumberOrList(formula, new ModelScope()));
        return this;
    }

    /** The name, if no input or constant has it. */
    public String requireUnused(String name) {
        if (values.containsKey(name)) {
            throw new IllegalArgumentException(
                    "is also the name of " + (inputs.contains(name) ? "an input" : "a constant"));
        }
        return name;
    }

    /** Adds a limit state: a formula over inputs, constants, variables and the outputs of models, or else the model of its name. */
    public SystemBuilder limitState(String name, @Nullable String formula) {
        if (limitStates.stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException("there is already a limit state named " + name);
        }
        limitStates.add(new LimitState(
                name,
                formula == null ? new ModelScope().call(name, null, null) : Parser.parse(formula, new ModelScope())));
        return this;
    }

    /** Adds an observation. The last input must then be the {@linkplain Evidence#AUXILIARY auxiliary} one. */
    public SystemBuilder observation(String name, Observation seen) {
        observed.add(ObservedTerm.of(name, seen, Parser.parseNumberOrList(seen.formula(), new ModelScope())));
        return this;
    }

    /**
     * Finishes with the system's formula over limit states and constants, which one limit state does not need. Calls that
     * no limit state needs are dropped.
     */
    public SystemDefinition build(@Nullable String system) {
        List<String> names = limitStates.stream().map(LimitState::name).toList();
        if (system == null && names.size() != 1) {
            throw new IllegalArgumentException("a system formula is needed unless there is exactly one limit state");
        }
        Expression combined = system == null ? new Variable(0) : Parser.parse(system, Scope.of(names, constants));
        List<LimitState> states = new ArrayList<>(limitStates);
        observed.forEach(each -> states.add(new LimitState("(" + each.term().name() + ")", each.formula())));
        if (!observed.isEmpty()) {
            states.add(new LimitState(Evidence.AUXILIARY, new Variable(inputs.size() - 1)));
        }
        SystemDefinition all = new SystemDefinition(
                inputs,
                models,
                List.copyOf(calls.values()),
                List.copyOf(states),
                combined,
                new Evidence(observed.stream().map(ObservedTerm::term).toList()));
        List<Call> needed =
                all.callsBehind(states.stream().map(LimitState::margin).toList());
        return needed.size() == calls.size() ? all : all.renumbered(needed, models);
    }

    private final class ModelScope implements Scope {
        private final List<String> names = models.stream().map(Signature::name).toList();

        @Override
        public Map<String, Expression> values() {
            return values;
        }

        @Override
        public Collection<String> models() {
            return names;
        }

        @Override
        public Expression call(String name, @Nullable List<Expression> arguments, @Nullable String output) {
            int index = names.indexOf(name);
            Signature model = models.get(index);
            IntFunction<Expression> read = output(model, output);
            CallKey key = new CallKey(index, checked(model, completed(model, arguments)));
            return read.apply(calls.computeIfAbsent(key, this::add).firstSlot());
        }

        private Call add(CallKey key) {
            int length = 1
                    + key.arguments().stream()
                            .flatMapToInt(Expression::slots)
                            .mapToObj(chainLengths::floorEntry)
                            .filter(Objects::nonNull)
                            .mapToInt(Map.Entry::getValue)
                            .max()
                            .orElse(0);
            if (length > LONGEST_CHAIN) {
                throw new IllegalArgumentException("a chain may have at most " + LONGEST_CHAIN + " models in a row");
            }
            Call call = new Call(key.model(), key.arguments(), slotCount);
            chainLengths.put(slotCount, length);
            slotCount += models.get(key.model()).outputs().size();
            if (slotCount > MOST_SLOTS) {
                throw new IllegalArgumentException("all calls together may have at most " + MOST_SLOTS + " outputs");
            }
            return call;
        }

        /** A number or a list, given the first slot of the call. */
        private IntFunction<Expression> output(Signature model, @Nullable String output) {
            int index = output == null ? 0 : model.outputs().indexOf(output);
            if (index >= 0 && (output != null || model.outputs().size() == 1)) {
                return first -> new Variable(first + index);
            }
            List<Signature.Span> lists = Signature.lists(model.outputs());
            for (Signature.Span list : lists) {
                if (list.name().equals(output)) {
                    return first -> new Expression.Elements(IntStream.range(0, list.length())
                            .<Expression>mapToObj(k -> new Variable(first + list.first() + k))
                            .toList());
                }
            }
            List<String> known = new ArrayList<>(Signature.declarations(model.outputs()));
            lists.forEach(list -> Collections.replaceAll(known, list.declaration(), list.name()));
            throw new IllegalArgumentException(
                    output == null
                            ? model.name() + " has several outputs; name one, as in " + model.name() + "."
                                    + known.get(0)
                            : model.name() + " has no output '" + output + "'" + Wording.hint(output, known));
        }

        private List<Expression> completed(Signature model, @Nullable List<Expression> written) {
            List<Expression> arguments = new ArrayList<>(written == null ? List.of() : written);
            int all = model.inputs().size();
            for (String input :
                    model.inputs().subList(written == null ? 0 : all - unwritten.getOrDefault(model.name(), 0), all)) {
                Expression value = values.get(input);
                if (value == null) {
                    throw new IllegalArgumentException(
                            model.name() + " takes '" + input + "', which is not an input, a constant or a variable"
                                    + Wording.hint(input, values.keySet()));
                }
                arguments.add(value);
            }
            return arguments;
        }

        private List<Expression> checked(Signature model, List<Expression> arguments) {
            if (arguments.size() != model.inputs().size()) {
                throw new IllegalArgumentException(
                        model.name() + " takes " + model.inputs().size() + " arguments ("
                                + String.join(", ", model.inputs()) + "); got " + arguments.size());
            }
            List<Expression> numbers = new ArrayList<>();
            for (Expression argument : arguments) {
                String place = "the argument " + model.inputs().get(numbers.size()) + " of " + model.name();
                Expression number = Parser.number(argument, place);
                if (number instanceof Expression.Constant constant && !Double.isFinite(constant.value())) {
                    throw new IllegalArgumentException(place + " must be finite; got " + constant.value());
                }
                numbers.add(number);
            }
            return List.copyOf(numbers);
        }
    }
}
