package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What counts as failure.
 *
 * @param only the limit state that counts alone; null for the system
 * @param levels by name, the limit states whose formula is a quantity, each with the level at which it has failed
 */
public record Criterion(@Nullable String only, Map<String, Double> levels) {
    /** Failure of the system as it is stated. */
    public static final Criterion STATED = new Criterion(null, Map.of());

    SystemDefinition applied(SystemDefinition stated) {
        List<LimitState> states = stated.limitStates();
        return new SystemDefinition(
                stated.inputs(),
                stated.models(),
                stated.calls(),
                states.stream().map(this::atLevel).toList(),
                only == null
                        ? stated.system()
                        : new Expression.Variable(
                                states.stream().map(LimitState::name).toList().indexOf(only)));
    }

    private LimitState atLevel(LimitState state) {
        Double level = levels.get(state.name());
        return level == null
                ? state
                : new LimitState(
                        state.name(),
                        Expressions.apply(
                                Expression.Operator.SUBTRACT, new Expression.Constant(level), state.margin()));
    }
}
