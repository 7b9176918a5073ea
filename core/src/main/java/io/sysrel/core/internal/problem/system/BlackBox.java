package io.sysrel.core.internal.problem.system;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Space.Position;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.probability.Marginal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Something expensive that has a design of its own.
 *
 * @param passed what each of its calls passes
 * @param coordinates one for each of its inputs
 * @param outputs those of its outputs that are learned, ascending
 * @param varying those of its inputs that are not one constant in every call
 * @param correlation the Cholesky factor of that of its varying inputs' normal scores; null if they are independent
 * @param held those of its inputs that vary only with a constant that is set, while that is held at a station
 */
public record BlackBox(
        Signature signature,
        List<Passed> passed,
        List<Coordinate> coordinates,
        int[] outputs,
        int[] varying,
        @Nullable Triangular correlation,
        int[] held) {

    static BlackBox of(Signature signature, List<Call> calls, int[] outputs, Layout layout) {
        ArgumentSampler sampler = layout.sampler();
        List<Passed> passed = calls.stream()
                .map(call -> sampler.passed(call, Scenario.ALWAYS))
                .toList();
        int inputs = signature.inputs().size();
        int[] varying = IntStream.range(0, inputs)
                .filter(i -> passed.stream().anyMatch(call -> call.random(i).isPresent())
                        || passed.stream()
                                        .map(call -> call.marginals().get(i))
                                        .distinct()
                                        .count()
                                > 1)
                .toArray();
        return new BlackBox(
                signature,
                passed,
                IntStream.range(0, inputs)
                        .mapToObj(i -> coordinate(passed, i, layout))
                        .toList(),
                outputs,
                varying,
                sampler.correlation(passed, varying, Scenario.ALWAYS),
                new int[0]);
    }

    private static Coordinate coordinate(List<Passed> passed, int input, Layout layout) {
        List<Expression> arguments =
                passed.stream().map(call -> call.call().arguments().get(input)).toList();
        if (arguments.stream().anyMatch(layout.definition()::readsOutputs)) {
            return Coordinate.ofValues(new double[] {0});
        }
        List<Marginal> random =
                passed.stream().flatMap(call -> call.random(input).stream()).toList();
        double[] constants = passed.stream()
                .filter(call -> call.random(input).isEmpty())
                .mapToDouble(call -> call.marginals().get(input).lower())
                .toArray();
        boolean ranging = passed.stream()
                .filter(call -> call.random(input).isPresent())
                .flatMapToInt(call ->
                        layout.sampler().plainInput(call.call().arguments().get(input)).stream())
                .anyMatch(layout.domain()::sets);
        if (!ranging && random.stream().noneMatch(Stratified.class::isInstance)) {
            return Coordinate.ofInputs(random, constants);
        }
        boolean discrete = IntStream.range(0, arguments.size()).allMatch(c -> {
            Marginal own = passed.get(c).marginals().get(input);
            return passed.get(c).random(input).isEmpty()
                    || Stratum.fewValued(own)
                    || (layout.sampler().plainInput(arguments.get(c)).isPresent()
                            && own instanceof Stratified strata
                            && strata.discrete());
        });
        return Coordinate.ofStrata(
                passed.stream().map(call -> call.marginals().get(input)).toList(), discrete);
    }

    public String name() {
        return signature.name();
    }

    public List<Call> calls() {
        return passed.stream().map(Passed::call).toList();
    }

    /** The number of its inputs that vary. */
    public int dimension() {
        return varying.length;
    }

    /** Whether any call passes it something random. */
    public boolean random() {
        return passed.stream().anyMatch(call -> call.constants().size() < coordinates.size());
    }

    /** Whether it can only be run at separate points, so that a run is the whole truth about its own. */
    public boolean discrete() {
        return dimension() > 0
                && IntStream.of(varying).allMatch(i -> coordinates.get(i).discrete());
    }

    /** Whether both have as many outputs, and inputs with the same distributions in the same order. */
    public boolean resembles(BlackBox other) {
        return outputs.length == other.outputs.length
                && coordinates.size() == other.coordinates.size()
                && IntStream.range(0, coordinates.size())
                        .allMatch(i -> coordinates.get(i).sharesMarginal(other.coordinates.get(i)));
    }

    /** The same with these calls in the place of its own, which pass about the same, and other outputs learned. */
    public BlackBox with(List<Call> calls, int[] learned) {
        List<Passed> renamed = IntStream.range(0, calls.size())
                .mapToObj(c -> new Passed(calls.get(c), passed.get(c).marginals()))
                .toList();
        return new BlackBox(signature, renamed, coordinates, learned, varying, correlation, held);
    }

    public BlackBox withCoordinates(List<Coordinate> others) {
        return new BlackBox(signature, passed, others, outputs, varying, correlation, held);
    }

    /** The same as some of its calls see it in a scenario. */
    public BlackBox seenBy(List<Call> calls, Scenario scenario, ArgumentSampler sampler) {
        List<Passed> seen =
                calls.stream().map(call -> sampler.passed(call, scenario)).toList();
        return new BlackBox(
                signature, seen, coordinates, outputs, varying, sampler.correlation(seen, varying, scenario), held);
    }

    /** The same at a station of a varied constant. Positions are then measured from there, and only surrogates keep the old ones. */
    public BlackBox within(Layout station, ArgumentSampler sampler) {
        BlackBox seen = seenBy(calls(), Scenario.ALWAYS, sampler);
        IntFunction<Optional<Double>> value = i -> IntStream.range(0, passed.size())
                .filter(c -> passed.get(c).random(i).isPresent()
                        && seen.passed.get(c).random(i).isEmpty())
                .mapToObj(c -> seen.passed.get(c).marginals().get(i).lower())
                .findFirst();
        List<Coordinate> local = IntStream.range(0, coordinates.size())
                .mapToObj(i -> value.apply(i)
                        .map(coordinates.get(i)::centredOn)
                        .orElseGet(() -> calls().stream()
                                        .anyMatch(call -> station.definition()
                                                .readsOutputs(call.arguments().get(i)))
                                ? coordinates.get(i)
                                : coordinate(seen.passed, i, station)))
                .toList();
        return new BlackBox(
                signature,
                seen.passed,
                local,
                outputs,
                varying,
                seen.correlation,
                IntStream.of(varying).filter(i -> value.apply(i).isPresent()).toArray());
    }

    /** How far along the range of a varied constant a run lies from the station; zero if none reaches this black box directly. */
    public double offset(double[] inputs) {
        return held.length == 0 ? 0 : coordinates.get(held[0]).position(inputs[held[0]]);
    }

    /** The same from the value that one of its calls passes there; zero if that is random, as where another call is a test at a set load. */
    public double offset(double[] inputs, int turn) {
        Passed call = passed.get(turn);
        return held.length == 0 || call.random(held[0]).isPresent()
                ? 0
                : offset(inputs)
                        - coordinates
                                .get(held[0])
                                .position(call.marginals().get(held[0]).lower());
    }

    /** Whether a run has the value of each input that never varies. */
    public boolean hasFixedValues(double[] inputs) {
        return IntStream.range(0, inputs.length)
                .filter(i -> Arrays.binarySearch(varying, i) < 0)
                .allMatch(i ->
                        Math.abs(inputs[i] - passed.get(0).marginals().get(i).lower())
                                <= Signature.FILE_ROUNDING * Math.abs(inputs[i]));
    }

    /** Where a run lies in the space in which runs are near or far. */
    public double[] position(double[] inputs) {
        return decorrelated(positionByInput(inputs));
    }

    /** The same before the inputs' correlation is taken out. */
    public double[] positionByInput(double[] inputs) {
        return Vectors.of(varying.length, k -> coordinates.get(varying[k]).position(inputs[varying[k]]));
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
        Passed call = passed.get(turn % passed.size());
        double[] x = Vectors.of(coordinates.size(), i -> call.marginals().get(i).fromStandard(0));
        for (int k = 0; k < dimension(); k++) {
            int place = k;
            call.random(varying[k]).ifPresent(own -> x[call.first(varying[place])] = value.applyAsDouble(own, place));
        }
        return Vectors.of(x.length, i -> x[call.first(i)]);
    }

    /** The distribution that a call passes as the k-th varying input; empty where it passes a constant. */
    public Optional<Marginal> marginal(int turn, int k) {
        return passed.get(turn).random(varying[k]);
    }

    /** A run's inputs, each moved a step of position towards its centre if it can take such a value. */
    public double[] nudged(double[] inputs, double step) {
        double[] moved = inputs.clone();
        for (int i : IntStream.of(varying)
                .filter(k -> !coordinates.get(k).discrete())
                .toArray()) {
            Coordinate coordinate = coordinates.get(i);
            double from = coordinate.position(inputs[i]);
            double to = from - Math.copySign(step, from);
            moved[i] = passed.stream()
                    .map(call -> coordinate.nearest(to, call.marginals().get(i)))
                    .filter(x -> Math.abs(coordinate.position(x) - to) <= step)
                    .min(Comparator.comparingDouble(x -> Math.abs(coordinate.position(x) - to)))
                    .orElse(inputs[i]);
        }
        return moved;
    }
}
