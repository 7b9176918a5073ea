package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Coordinate;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Something expensive that has a design of its own.
 *
 * @param coordinates one for each of its inputs
 * @param outputs those of its outputs that a limit state reads
 * @param varying those of its inputs that are not one constant in every call
 * @param marginals those of all the problem's inputs
 */
public record BlackBox(
        Signature signature,
        List<Call> calls,
        List<Coordinate> coordinates,
        int[] outputs,
        int[] varying,
        List<Marginal> marginals) {

    static BlackBox of(Signature signature, List<Call> calls, int[] outputs, List<Marginal> marginals) {
        List<Coordinate> coordinates = new ArrayList<>();
        IntStream.Builder varying = IntStream.builder();
        for (int i = 0; i < signature.inputs().size(); i++) {
            List<Marginal> passed = new ArrayList<>();
            List<Double> constants = new ArrayList<>();
            for (Call call : calls) {
                if (call.arguments().get(i) instanceof Expression.Variable variable) {
                    passed.add(marginals.get(variable.slot()));
                } else {
                    constants.add(((Expression.Constant) call.arguments().get(i)).value());
                }
            }
            coordinates.add(new Coordinate(
                    passed, constants.stream().mapToDouble(Double::doubleValue).toArray()));
            if (!passed.isEmpty() || constants.stream().distinct().count() > 1) {
                varying.add(i);
            }
        }
        return new BlackBox(
                signature,
                calls,
                List.copyOf(coordinates),
                outputs,
                varying.build().toArray(),
                marginals);
    }

    public String name() {
        return signature.name();
    }

    /** The number of its inputs that vary. */
    public int dimension() {
        return varying.length;
    }

    /** Whether both have as many outputs, and inputs with the same distributions in the same order. */
    public boolean resembles(BlackBox other) {
        return outputs.length == other.outputs.length
                && coordinates.size() == other.coordinates.size()
                && IntStream.range(0, coordinates.size())
                        .allMatch(i -> coordinates.get(i).sharesMarginal(other.coordinates.get(i)));
    }

    /** Where a run lies in the space in which runs are near or far. */
    public double[] position(double[] inputs) {
        return Vectors.of(varying.length, k -> coordinates.get(varying[k]).position(inputs[varying[k]]));
    }

    /** The inverse of {@link #position}, kept inside the support; see {@link #inputs} for {@code turn}. */
    public double[] inputsAt(double[] position, int turn) {
        return inputs(turn, (marginal, k) -> coordinates.get(varying[k]).at(position[k], marginal));
    }

    /**
     * Inputs that one of its calls could pass.
     *
     * @param turn picks the call. Calls take turns, since they may pass different distributions or constants.
     * @param value gives the k-th varying input, from the distribution that the call passes there
     */
    public double[] inputs(int turn, ToDoubleBiFunction<Marginal, Integer> value) {
        Call call = calls.get(turn % calls.size());
        double[] x = new double[marginals.size()];
        for (int k = 0; k < dimension(); k++) {
            if (call.arguments().get(varying[k]) instanceof Expression.Variable variable) {
                x[variable.slot()] = value.applyAsDouble(marginals.get(variable.slot()), k);
            }
        }
        return call.argumentsAt(x);
    }
}
