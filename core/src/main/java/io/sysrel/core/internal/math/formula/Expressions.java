package io.sysrel.core.internal.math.formula;

import io.sysrel.core.internal.math.formula.Expression.Apply;
import io.sysrel.core.internal.math.formula.Expression.Constant;
import io.sysrel.core.internal.math.formula.Expression.Operator;
import io.sysrel.core.internal.math.formula.Expression.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Work on parsed formulas as trees. */
public final class Expressions {
    private Expressions() {}

    /** The formula with each variable replaced. */
    public static Expression substitute(Expression formula, IntFunction<Expression> variable) {
        return rewrite(formula, part -> part instanceof Variable read ? variable.apply(read.slot()) : null);
    }

    /** The formula with its outermost parts replaced for which the rule gives something. The rest is shared, not copied. */
    public static Expression rewrite(Expression formula, Function<Expression, @Nullable Expression> rule) {
        Expression replaced = rule.apply(formula);
        if (replaced != null || !(formula instanceof Apply apply)) {
            return replaced == null ? formula : replaced;
        }
        List<Expression> operands = new ArrayList<>();
        boolean changed = false;
        for (Expression operand : apply.operands()) {
            Expression rewritten = rewrite(operand, rule);
            changed |= !same(rewritten, operand);
            operands.add(rewritten);
        }
        return changed ? new Apply(apply.operator(), List.copyOf(operands)) : formula;
    }

    /** Whether both are one node, which is quicker to tell than equality. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean same(Expression one, Expression other) {
        return one == other;
    }

    /** A formula of constants alone as its value. */
    public static Expression folded(Expression formula) {
        Program program = Program.of(formula);
        return program.slots().length == 0 ? new Constant(program.evaluate(new double[0])) : formula;
    }

    public static Expression apply(Operator operator, Expression... operands) {
        return new Apply(operator, List.of(operands));
    }

    /** An operator that takes any number of operands, or the only one. */
    public static Expression over(Operator operator, List<Expression> operands) {
        return operands.size() == 1 ? operands.get(0) : new Apply(operator, operands);
    }
}
