package io.sysrel.core.internal.response;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.surrogate.Coordinate;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Something expensive that has a design of its own.
 *
 * @param outputs those of its outputs that a limit state reads
 * @param varying those of its inputs that are not one constant in every call
 */
public record BlackBox(
        Signature signature, List<Call> calls, List<Coordinate> coordinates, int[] outputs, int[] varying) {

    static BlackBox of(Signature signature, List<Call> calls, int[] outputs, List<Marginal> marginals) {
        List<Coordinate> coordinates = new ArrayList<>();
        IntStream.Builder varying = IntStream.builder();
        for (int i = 0; i < signature.inputs().size(); i++) {
            List<Marginal> laws = new ArrayList<>();
            List<Double> constants = new ArrayList<>();
            for (Call call : calls) {
                if (call.arguments().get(i) instanceof Expression.Variable variable) {
                    laws.add(marginals.get(variable.slot()));
                } else {
                    constants.add(((Expression.Constant) call.arguments().get(i)).value());
                }
            }
            coordinates.add(new Coordinate(
                    laws, constants.stream().mapToDouble(Double::doubleValue).toArray()));
            if (!laws.isEmpty() || constants.stream().distinct().count() > 1) {
                varying.add(i);
            }
        }
        return new BlackBox(
                signature,
                calls,
                List.copyOf(coordinates),
                outputs,
                varying.build().toArray());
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
                        .allMatch(i -> coordinates.get(i).sharesLaw(other.coordinates.get(i)));
    }

    /** Where a run lies in the space in which runs are near or far. */
    public double[] position(double[] inputs) {
        return Vectors.of(varying.length, k -> coordinates.get(varying[k]).position(inputs[varying[k]]));
    }
}
