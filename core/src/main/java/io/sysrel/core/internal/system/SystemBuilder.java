package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Expression.Variable;
import io.sysrel.core.internal.formula.Names;
import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a {@link SystemDefinition} from names and formulas. A fault is an {@link IllegalArgumentException}. */
public final class SystemBuilder {

    private final List<String> inputs;
    private final Map<String, Double> constants;
    private final List<Signature> models;
    private final Map<String, Expression> values;
    private final Map<CallKey, Call> calls = new LinkedHashMap<>();
    private final List<LimitState> limitStates = new ArrayList<>();
    private int slotCount;

    private record CallKey(int model, List<Expression> arguments) {}

    public SystemBuilder(List<String> inputs, Map<String, Double> constants, List<Signature> models) {
        this.inputs = List.copyOf(inputs);
        this.constants = new LinkedHashMap<>(constants);
        this.models = List.copyOf(models);
        this.values = Scope.of(inputs, constants).values();
        this.slotCount = inputs.size();
    }

    /** Adds a limit state: a formula over inputs, constants and the outputs of models. */
    public SystemBuilder limitState(String name, String formula) {
        if (limitStates.stream().anyMatch(other -> other.name().equals(name))) {
            throw new IllegalArgumentException("there is already a limit state named " + name);
        }
        limitStates.add(new LimitState(name, Parser.parse(formula, new ModelScope())));
        return this;
    }

    /** Finishes with the system's formula over limit states and constants, which one limit state does not need. */
    public SystemDefinition build(@Nullable String system) {
        List<String> names = limitStates.stream().map(LimitState::name).toList();
        if (system == null && names.size() != 1) {
            throw new IllegalArgumentException("a system formula is needed unless there is exactly one limit state");
        }
        Expression combined = system == null ? new Variable(0) : Parser.parse(system, Scope.of(names, constants));
        return new SystemDefinition(inputs, models, List.copyOf(calls.values()), List.copyOf(limitStates), combined);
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
            int offset = outputIndex(model, output);
            CallKey key = new CallKey(index, arguments == null ? byName(model) : checked(model, arguments));
            Call call = calls.get(key);
            if (call == null) {
                call = new Call(index, key.arguments(), slotCount);
                calls.put(key, call);
                slotCount += model.outputs().size();
            }
            return new Variable(call.firstSlot() + offset);
        }

        private int outputIndex(Signature model, @Nullable String output) {
            if (output == null && model.outputs().size() > 1) {
                throw new IllegalArgumentException(model.name() + " has several outputs; name one, as in "
                        + model.name() + "." + model.outputs().get(0));
            }
            if (output != null && !model.outputs().contains(output)) {
                throw new IllegalArgumentException(
                        model.name() + " has no output '" + output + "'" + Names.hint(output, model.outputs()));
            }
            return output == null ? 0 : model.outputs().indexOf(output);
        }

        private List<Expression> byName(Signature model) {
            List<Expression> arguments = new ArrayList<>();
            for (String input : model.inputs()) {
                Expression value = values.get(input);
                if (value == null) {
                    throw new IllegalArgumentException(model.name() + " takes '" + input
                            + "', which is neither an input nor a constant" + Names.hint(input, values.keySet()));
                }
                arguments.add(value);
            }
            return List.copyOf(arguments);
        }

        private List<Expression> checked(Signature model, List<Expression> arguments) {
            if (arguments.size() != model.inputs().size()) {
                throw new IllegalArgumentException(
                        model.name() + " takes " + model.inputs().size() + " arguments ("
                                + String.join(", ", model.inputs()) + "); got " + arguments.size());
            }
            for (int k = 0; k < arguments.size(); k++) {
                Expression argument = arguments.get(k);
                boolean plain = (argument instanceof Expression.Constant c && Double.isFinite(c.value()))
                        || (argument instanceof Variable variable && variable.slot() < inputs.size());
                if (!plain) {
                    throw new IllegalArgumentException("argument " + (k + 1) + " of " + model.name()
                            + " must be an input or a constant, not a formula or another model's output");
                }
            }
            return List.copyOf(arguments);
        }
    }
}
