package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.Branch;
import io.sysrel.core.internal.problem.scenario.Scenarios;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gates over scaled leaves: a whole system, a cut set or a failure path.
 *
 * <p>Standard normal columns are indexed by label here; see {@link Quantities}.
 */
public final class Subsystem {
    /** Outside a scenario its margin is at least this, which no scaled one reaches. */
    private static final double OUTSIDE = 1e7;

    private final Posterior posterior;
    private final Quantities quantities;
    private final Program gates;
    private final List<Program> leafPrograms;
    private final double[] scales;
    private final int[] leaves;
    private final int[] slots;
    private final int[] learned;
    private final SlotPredictor predictor;

    /** Those of the inputs and of the noise, which a prediction reads; a draw also reads the error variables. */
    private final int[] variables;

    private final int[] variablesWithErrors;

    Subsystem(Posterior posterior, Program gates, List<Program> leafPrograms, double[] scales) {
        this.posterior = posterior;
        this.quantities = posterior.quantities();
        this.gates = gates;
        this.leafPrograms = leafPrograms;
        this.scales = scales;
        leaves = gates.slots();
        slots = quantities.withFeeding(Arrays.stream(leaves)
                .flatMap(leaf -> Arrays.stream(leafPrograms.get(leaf).slots()))
                .toArray());
        learned = Arrays.stream(slots).filter(quantities::isLearned).toArray();
        predictor = new SlotPredictor(posterior, slots);
        variables = IntStream.concat(
                        IntStream.of(predictor.inputs().variables()), IntStream.of(predictor.noiseVariables()))
                .toArray();
        variablesWithErrors = IntStream.concat(IntStream.of(variables), IntStream.of(learned))
                .sorted()
                .toArray();
    }

    int[] leaves() {
        return leaves;
    }

    /** The slots that it reads, and those that feed them. */
    public int[] slots() {
        return slots;
    }

    /** Those of them that are learned. */
    public int[] learned() {
        return learned;
    }

    /** Its value, given the slots. */
    public double[] value(Columns<Slots> columns) {
        int count = columns.count();
        double[][] scaled = new double[leafPrograms.size()][];
        for (int leaf : leaves) {
            double[] values = new double[count];
            leafPrograms.get(leaf).evaluate(columns.values(), count, values);
            scaled[leaf] = Vectors.times(1 / scales[leaf], values);
        }
        double[] values = new double[count];
        gates.evaluate(scaled, count, values);
        return values;
    }

    Columns<Slots> medians(Columns<Standard> u) {
        return predictor.medians(predictor.inputs().scores(u), u);
    }

    /** Its value on the medians, without noise. */
    public double[] predictedAt(Columns<Scores> z) {
        return value(predictor.medians(z, new Columns<>(new double[0][], z.count())));
    }

    /** The distribution of the learned quantities that it reads. */
    public JointPrediction predict(Columns<Standard> u) {
        return predictor.predict(u);
    }

    /** Its value on the medians. */
    public Margin margin() {
        return marginOf(variables, u -> value(medians(u)));
    }

    /** The same with one input's normal score moved by a step, and the others' as they were. */
    public Margin margin(int input, double step) {
        return marginOf(variables, u -> value(medians(u, input, step)));
    }

    private Columns<Slots> medians(Columns<Standard> u, int input, double step) {
        Columns<Scores> z = predictor.inputs().scores(u);
        double[] own = z.get(input);
        return predictor.medians(own == null ? z : z.with(input, Vectors.of(z.count(), s -> own[s] + step)), u);
    }

    /** Each of its leaves as a subsystem. */
    public List<Subsystem> parts() {
        return IntStream.of(leaves)
                .mapToObj(leaf ->
                        new Subsystem(posterior, Program.of(new Expression.Variable(leaf)), leafPrograms, scales))
                .toList();
    }

    /** The margin of one of its {@link #parts}, or of the same with other numbers, in its own variables. */
    public Margin marginOf(Subsystem part) {
        return marginOf(variables, u -> part.value(part.medians(u)));
    }

    /** The lesser of its values on the medians and in a draw, as a margin of the inputs' and the error variables. */
    public Margin possibleMargin() {
        return marginOf(variablesWithErrors, u -> {
            JointPrediction prediction = predict(u);
            double[] predicted = value(prediction.medians());
            double[] drawn = value(prediction.draw(u));
            return Vectors.of(u.count(), s -> Math.min(predicted[s], drawn[s]));
        });
    }

    /** Those of its inputs and of its calls' arguments. An output that is constant may leave a branch's inputs unread. */
    private List<Branch> branches() {
        int[] inputs = predictor.inputs().inputs();
        return Stream.concat(
                        posterior.layout().sampler().branches(inputs, List.of()).stream(),
                        IntStream.of(learned)
                                .mapToObj(slot -> quantities.get(slot).call())
                                .distinct()
                                .flatMap(call ->
                                        posterior.sampler(call).branches(new int[0], call.arguments()).stream()))
                .distinct()
                .filter(branch ->
                        IntStream.of(branch.inputs()).allMatch(input -> Arrays.binarySearch(inputs, input) >= 0))
                .toList();
    }

    /** One of its margins within each scenario of its inputs that is not the usual one. */
    List<Event.Slice> inScenarios(Margin margin) {
        return Scenarios.among(posterior.analysis().inputs(), predictor.inputs().inputs(), branches(), RareEvent.FLOOR)
                .stream()
                .filter(scenario -> scenario.probability() <= 0.5)
                .map(scenario -> new Event.Slice(
                        Margin.of(margin.variables(), own -> {
                            Columns<Scores> z = predictor.inputs().scores(bySlot(margin.variables(), own));
                            double[] distance = scenario.distances(z);
                            double[] inside = DoubleStream.of(distance).anyMatch(gap -> gap == 0)
                                    ? margin.evaluate(own)
                                    : distance;
                            return Vectors.of(
                                    own.count(),
                                    s -> distance[s] > 0 ? OUTSIDE * (2 + distance[s]) : Math.min(OUTSIDE, inside[s]));
                        }),
                        scenario.probability()))
                .toList();
    }

    /** The judgements at points in the variables of {@link #possibleMargin}. */
    Judgement[] judgements(Columns<Standard> own) {
        Columns<Standard> u = bySlot(variablesWithErrors, own);
        JointPrediction prediction = predict(u);
        double[] predicted = value(prediction.medians());
        double[] drawn = value(prediction.draw(u));
        Judgement[] judgements = new Judgement[u.count()];
        Arrays.setAll(judgements, s -> Judgement.of(predicted[s], drawn[s]));
        return judgements;
    }

    private Margin marginOf(int[] labels, Function<Columns<Standard>, double[]> function) {
        return Margin.of(labels, own -> function.apply(bySlot(labels, own)));
    }

    private Columns<Standard> bySlot(int[] labels, Columns<Standard> own) {
        double[][] columns = new double[quantities.labelCount()][];
        for (int k = 0; k < labels.length; k++) {
            columns[labels[k]] = own.get(k);
        }
        return new Columns<>(columns, own.count());
    }
}
