package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One distinct call of a model.
 *
 * @param model index into {@link SystemDefinition#models()}
 * @param arguments one per input of the model: a formula of the random inputs and of the outputs of earlier calls
 * @param firstSlot the variable that holds the call's first output; the other outputs follow it
 */
public record Call(int model, List<Expression> arguments, int firstSlot) {

    /** The values passed to the model, given those of the slots that its arguments read. */
    public double[] argumentsAt(double[] slots) {
        return arguments.stream()
                .mapToDouble(argument -> argument instanceof Expression.Variable variable
                        ? slots[variable.slot()]
                        : argument.evaluate(slots))
                .toArray();
    }

    Call rewritten(UnaryOperator<Expression> rule) {
        return new Call(model, arguments.stream().map(rule).toList(), firstSlot);
    }
}
