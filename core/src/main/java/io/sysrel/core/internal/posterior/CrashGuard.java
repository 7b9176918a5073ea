package io.sysrel.core.internal.posterior;

import io.sysrel.core.internal.crash.CrashRegion;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Operator;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.system.Layout;
import java.util.Arrays;
import java.util.List;

/** Rewrites a formula over limit states as one over slots that follows an assumption wherever a call may crash. */
record CrashGuard(Posterior posterior, CrashAssumption assumption) {
    /** The margin of a limit state that failed by crashing: below any real one, yet finite when squared. */
    private static final double CRASHED_MARGIN = -1e100;

    /** How a part of a formula acts on the whole. */
    private enum Monotony {
        INCREASING,
        DECREASING,
        UNKNOWN;

        Monotony under(Operator operator) {
            return switch (operator) {
                case MIN, MAX, AT_LEAST -> this;
                case NEGATE -> this == UNKNOWN ? UNKNOWN : this == INCREASING ? DECREASING : INCREASING;
                default -> UNKNOWN;
            };
        }
    }

    Expression inline(Expression overLimitStates) {
        return inline(overLimitStates, Monotony.INCREASING);
    }

    private Expression inline(Expression expression, Monotony monotony) {
        if (expression instanceof Expression.Variable variable) {
            return guarded(posterior.layout().limitStates().get(variable.slot()).margin(), monotony);
        }
        if (!(expression instanceof Expression.Apply apply)) {
            return expression;
        }
        Monotony inner = monotony.under(apply.operator());
        if (inner == Monotony.UNKNOWN && assumption != CrashAssumption.STATED) {
            // Which way a limit state pushes such a formula is unknown, so the assumption applies to it as a whole.
            return guarded(new CrashGuard(posterior, CrashAssumption.STATED).inline(expression, inner), monotony);
        }
        return new Expression.Apply(
                apply.operator(),
                apply.operands().stream().map(operand -> inline(operand, inner)).toList());
    }

    /** A margin that takes the assumed sign wherever a call that it needs may crash. */
    private Expression guarded(Expression margin, Monotony monotony) {
        Layout layout = posterior.layout();
        List<Expression> clearances = Arrays.stream(Program.of(margin).slots())
                .filter(slot -> layout.isLearned(slot)
                        && !posterior.emulatorOf(slot).crashes().isEmpty())
                .map(slot -> layout.survivalSlot(layout.quantity(slot).call()))
                .distinct()
                .<Expression>mapToObj(Expression.Variable::new)
                .toList();
        if (clearances.isEmpty() || (assumption == CrashAssumption.STATED && !posterior.crashMeansFailure())) {
            return margin;
        }
        Expression clearance =
                clearances.size() == 1 ? clearances.get(0) : new Expression.Apply(Operator.MIN, clearances);
        if (assumption == CrashAssumption.STATED) {
            // A minimum gives the samplers a slope to follow, but only its sign is right.
            return monotony != Monotony.UNKNOWN
                    ? apply(Operator.MIN, margin, clearance)
                    : apply(
                            Operator.IF,
                            apply(Operator.GREATER, clearance, new Expression.Constant(0)),
                            margin,
                            new Expression.Constant(CRASHED_MARGIN));
        }
        Expression clear = apply(Operator.SUBTRACT, clearance, new Expression.Constant(CrashRegion.CLEAR));
        return (assumption == CrashAssumption.WORST) == (monotony == Monotony.INCREASING)
                ? apply(Operator.MIN, margin, clear)
                : apply(Operator.MAX, margin, apply(Operator.NEGATE, clear));
    }

    private static Expression apply(Operator operator, Expression... operands) {
        return new Expression.Apply(operator, List.of(operands));
    }
}
