package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What counts as failure.
 *
 * @param only the limit state that counts alone; null for the system. Of the evidence, likewise the observation.
 * @param levels by name, the limit states whose formula is a quantity, each with the level at which it has failed
 */
public record Criterion(@Nullable String only, Map<String, Double> levels, Part part) {
    /** Failure of the system as it is stated. */
    public static final Criterion STATED = new Criterion(null, Map.of());

    /** What is made of the {@link Evidence}, if there is any. */
    public enum Part {
        /** Failure, given the observations. */
        UPDATED,
        /** Failure as if nothing had been observed. */
        PRIOR,
        /** No failure, but the event that the observations were made. */
        EVIDENCE
    }

    public Criterion(@Nullable String only, Map<String, Double> levels) {
        this(only, levels, Part.UPDATED);
    }

    /** @param logBound see {@link Evidence#event} */
    SystemDefinition applied(SystemDefinition stated, double logBound) {
        List<LimitState> states = stated.limitStates();
        Expression failure = only == null
                ? stated.system()
                : new Expression.Variable(
                        states.stream().map(LimitState::name).toList().indexOf(only));
        return stated.with(
                states.stream().map(this::atLevel).toList(),
                part == Part.EVIDENCE
                        ? stated.observed(term -> only == null || only.equals(term.name()), logBound)
                        : given(failure, stated, logBound));
    }

    /** An event together with the observations, if those count. */
    Expression given(Expression failure, SystemDefinition stated, double logBound) {
        return part == Part.UPDATED && stated.evidence().any()
                ? Expressions.apply(Operator.MAX, failure, stated.observed(term -> true, logBound))
                : failure;
    }

    private LimitState atLevel(LimitState state) {
        Double level = levels.get(state.name());
        return level == null
                ? state
                : new LimitState(
                        state.name(),
                        Expressions.apply(Operator.SUBTRACT, new Expression.Constant(level), state.margin()));
    }
}
