package io.sysrel.core.internal.response;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Operator;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.numeric.Seed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The problem with an emulator in the place of each black box. */
public record Response(Layout layout, List<Emulator> emulators, Settings settings) {

    /** What is assumed where a call may crash. */
    public enum Stance {
        /** What the settings say: the surrogates' guess, or failure under {@code onFailedRun: failure}. */
        STATED,
        /** Whatever makes the system fail. */
        WORST,
        /** Whatever keeps it safe. */
        BEST
    }

    /** Stands for a margin that is certain; beyond any scaled one, yet safe to square. */
    static final double CERTAIN = 1e6;

    public SystemView system(Stance stance) {
        return view(layout.system(), stance);
    }

    public SystemView limitState(int index) {
        return view(new Expression.Variable(index), Stance.STATED);
    }

    /** Whether runs have crashed and the interval must cover what they hide. */
    public boolean boundsCrashes() {
        return settings.onFailedRun() != Settings.OnFailedRun.FAILURE
                && emulators.stream().anyMatch(emulator -> !emulator.crashes().isEmpty());
    }

    private SystemView view(Expression overLimitStates, Stance stance) {
        return new SystemView(
                this, Logic.of(inline(overLimitStates, stance, 1)), new Seed(settings.seed()).and("scales"));
    }

    /** @param sign 1 where a lower value of the expression brings the system nearer failure, -1 where a higher, else 0 */
    private Expression inline(Expression expression, Stance stance, int sign) {
        if (expression instanceof Expression.Variable variable) {
            return guarded(layout.limitStates().get(variable.slot()).margin(), stance, sign);
        }
        if (!(expression instanceof Expression.Apply apply)) {
            return expression;
        }
        int inner = switch (apply.operator()) {
            case MIN, MAX, AT_LEAST -> sign;
            case NEGATE -> -sign;
            default -> 0;
        };
        if (inner == 0 && stance != Stance.STATED) {
            // Which way a limit state pushes such a formula is unknown, so the formula as a whole takes the stance.
            return guarded(inline(expression, Stance.STATED, 0), stance, sign);
        }
        return new Expression.Apply(
                apply.operator(),
                apply.operands().stream()
                        .map(operand -> inline(operand, stance, inner))
                        .toList());
    }

    /** A margin that takes the stance's value wherever a call that it needs may crash. */
    private Expression guarded(Expression margin, Stance stance, int sign) {
        List<Expression> clearances = new ArrayList<>();
        Arrays.stream(Program.of(margin).slots())
                .filter(layout::isLearned)
                .mapToObj(layout::quantity)
                .filter(quantity -> !emulators.get(quantity.box()).crashes().isEmpty())
                .map(quantity -> layout.survivalSlot(quantity.call()))
                .distinct()
                .forEach(slot -> clearances.add(new Expression.Variable(slot)));
        if (clearances.isEmpty()
                || (stance == Stance.STATED && settings.onFailedRun() != Settings.OnFailedRun.FAILURE)) {
            return margin;
        }
        Expression clearance =
                clearances.size() == 1 ? clearances.get(0) : new Expression.Apply(Operator.MIN, clearances);
        if (stance == Stance.STATED) {
            return sign != 0
                    ? apply(Operator.MIN, margin, clearance)
                    : apply(
                            Operator.IF,
                            apply(Operator.GREATER, clearance, new Expression.Constant(0)),
                            margin,
                            new Expression.Constant(-1e100));
        }
        Expression doubtful = apply(Operator.SUBTRACT, clearance, new Expression.Constant(CrashRegion.CLEAR));
        return (stance == Stance.WORST) == (sign > 0)
                ? apply(Operator.MIN, margin, doubtful)
                : apply(Operator.MAX, margin, apply(Operator.NEGATE, doubtful));
    }

    private static Expression apply(Operator operator, Expression... operands) {
        return new Expression.Apply(operator, List.of(operands));
    }
}
