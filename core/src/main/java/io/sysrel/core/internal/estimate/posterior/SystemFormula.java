package io.sysrel.core.internal.estimate.posterior;

import static io.sysrel.core.internal.math.formula.Expressions.apply;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expressions;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import java.util.List;
import java.util.Optional;

/** Rewrites a formula over limit states as one over quantities, which follows an assumption wherever a call may crash. */
record SystemFormula(Layout layout, Quantities quantities, CrashAssumption assumption) {
    /** The margin of a limit state that failed by crashing: below any real one, yet finite when squared. */
    private static final double CRASHED_MARGIN = -1e100;

    /** How a part of a formula acts on the whole. Where that is known, only the part's sign matters. */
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

    Expression of(Expression overLimitStates) {
        return inline(overLimitStates, Monotony.INCREASING);
    }

    private Expression inline(Expression expression, Monotony monotony) {
        Expression inlined;
        if (expression instanceof Expression.Variable variable) {
            inlined = limitState(variable, monotony);
        } else if (expression instanceof Expression.Apply apply) {
            Monotony inner = monotony.under(apply.operator());
            inlined = new Expression.Apply(
                    apply.operator(),
                    apply.operands().stream()
                            .map(operand -> inline(operand, inner))
                            .toList());
            if (inner != Monotony.UNKNOWN) {
                return inlined;
            }
        } else {
            return expression;
        }
        // Where it is unknown which way a limit state pushes a formula, the assumption applies to that formula as a
        // whole.
        Optional<Expression> clearance = least(expression, Quantity.Role.CLEARANCE);
        if (assumption == CrashAssumption.STATED || monotony == Monotony.UNKNOWN || clearance.isEmpty()) {
            return inlined;
        }
        Expression clear = apply(Operator.SUBTRACT, clearance.get(), new Expression.Constant(CrashRegion.CLEAR));
        return (assumption == CrashAssumption.WORST) == (monotony == Monotony.INCREASING)
                ? apply(Operator.MIN, inlined, clear)
                : apply(Operator.MAX, inlined, apply(Operator.NEGATE, clear));
    }

    /** A limit state that has also failed wherever a call that it needs fails by crashing. */
    private Expression limitState(Expression.Variable state, Monotony monotony) {
        Expression margin = layout.limitStates().get(state.slot()).margin();
        Pieces pieces = new Pieces(quantities);
        Optional<Expression> survival = least(state, Quantity.Role.SURVIVAL);
        if (monotony != Monotony.UNKNOWN) {
            Expression cases = pieces.byCases(new ListCases(layout.reductions()).of(margin));
            return survival.isEmpty() ? cases : apply(Operator.MIN, cases, survival.get());
        }
        return survival.isEmpty()
                ? pieces.exact(margin)
                : apply(
                        Operator.IF,
                        apply(Operator.GREATER, survival.get(), new Expression.Constant(0)),
                        pieces.exact(margin),
                        new Expression.Constant(CRASHED_MARGIN));
    }

    /** The least survival, or clearance, of the calls that a formula over limit states needs. */
    private Optional<Expression> least(Expression overLimitStates, Quantity.Role role) {
        List<Expression> slots = layout.callsBehind(overLimitStates).stream()
                .flatMapToInt(call -> quantities.slotOf(call, role).stream())
                .<Expression>mapToObj(Expression.Variable::new)
                .toList();
        return slots.isEmpty() ? Optional.empty() : Optional.of(Expressions.over(Operator.MIN, slots));
    }
}
