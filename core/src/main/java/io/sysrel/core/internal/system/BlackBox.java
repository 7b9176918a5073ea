package io.sysrel.core.internal.system;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Triangular;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Coordinate;
import io.sysrel.core.internal.space.Space.Position;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Something expensive that has a design of its own.
 *
 * @param coordinates one for each of its inputs
 * @param outputs those of its outputs that a limit state reads
 * @param varying those of its inputs that are not one constant in every call
 * @param marginals those of all the problem's inputs
 * @param correlation the Cholesky factor of that of its varying inputs' normal scores; null if they are independent
 */
public record BlackBox(
        Signature signature,
        List<Call> calls,
        List<Coordinate> coordinates,
        int[] outputs,
        int[] varying,
        List<Marginal> marginals,
        @Nullable Triangular correlation) {

    static BlackBox of(
            Signature signature,
            List<Call> calls,
            int[] outputs,
            List<Marginal> marginals,
            ScoreCorrelation correlation) {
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
        int[] varied = varying.build().toArray();
        return new BlackBox(
                signature,
                calls,
                List.copyOf(coordinates),
                outputs,
                varied,
                marginals,
                correlation.factor(calls, varied));
    }

    public String name() {
        return signature.name();
    }

    /** The number of its inputs that vary. */
    public int dimension() {
        return varying.length;
    }

    /** Whether any call passes it a random input. */
    public boolean random() {
        return calls.stream()
                .flatMap(call -> call.arguments().stream())
                .anyMatch(Expression.Variable.class::isInstance);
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
        return decorrelated(
                Vectors.of(varying.length, k -> coordinates.get(varying[k]).position(inputs[varying[k]])));
    }

    /** Takes out the inputs' correlation, so that equal distances are equally unlikely. */
    public double[] decorrelated(double[] byInput) {
        return correlation == null ? byInput : correlation.solve(byInput);
    }

    /** The same for a block of points. */
    public Columns<Position> decorrelated(Columns<Position> byInput) {
        if (correlation == null) {
            return byInput;
        }
        Columns<Position> copy =
                Columns.of(dimension(), byInput.count(), k -> byInput.get(k).clone());
        correlation.solveInPlace(copy.values(), copy.count());
        return copy;
    }

    /** The inverse of {@link #decorrelated(double[])}. */
    public double[] correlated(double[] position) {
        return correlation == null ? position : correlation.times(position);
    }

    /** The inverse of {@link #position}, kept inside the support; see {@link #inputs} for {@code turn}. */
    public double[] inputsAt(double[] position, int turn) {
        double[] byInput = correlated(position);
        return inputs(turn, (marginal, k) -> coordinates.get(varying[k]).at(byInput[k], marginal));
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

    /** The distribution that a call passes as the k-th varying input; empty where it passes a constant. */
    public Optional<Marginal> marginal(int turn, int k) {
        return calls.get(turn).arguments().get(varying[k]) instanceof Expression.Variable variable
                ? Optional.of(marginals.get(variable.slot()))
                : Optional.empty();
    }
}
