package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import java.util.List;

/**
 * One distinct call of a model.
 *
 * @param model index into {@link SystemDefinition#models()}
 * @param arguments one per input of the model: a constant, or the variable of a random input
 * @param firstSlot the variable that holds the call's first output; the other outputs follow it
 */
public record Call(int model, List<Expression> arguments, int firstSlot) {

    /** The values passed to the model, given a value for every input. */
    public double[] argumentsAt(double[] point) {
        return arguments.stream()
                .mapToDouble(argument -> argument instanceof Expression.Variable variable
                        ? point[variable.slot()]
                        : ((Expression.Constant) argument).value())
                .toArray();
    }
}
