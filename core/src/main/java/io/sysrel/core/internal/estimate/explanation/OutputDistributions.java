package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings.OutputDistribution;
import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.FaultTree;
import io.sysrel.core.internal.problem.system.Layout;
import io.sysrel.core.internal.problem.system.LimitState;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SlotValues;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Histograms of the learned outputs, each beside its limit. */
final class OutputDistributions {
    /** As many charts as a reader takes in. */
    private static final int MOST = 12;

    private static final int SAMPLES = 8192;
    private static final int BINS = 48;

    /** The range leaves out this share of the output, and of its limit, on each side. */
    private static final double TAIL = 0.001;

    /** A limit is looked for on both sides, out to two to this power of the output's spread, and then halved in on. */
    private static final int DOUBLINGS = 8;

    private static final int HALVINGS = 16;

    /** A limit whose range is under this share of the chart's is drawn as a line. */
    private static final double FIXED = 0.01;

    /** One output of one call, and the limit state that reads it, if any does. */
    private record Reading(int slot, @Nullable LimitState state) {}

    private final Layout layout;
    private final SlotValues values;

    private OutputDistributions(Failure failure) {
        layout = failure.posterior().layout();
        int d = layout.inputs().dimension();
        double[][] x = new double[d][SAMPLES];
        WeightedSample updated = failure.posterior().normaliser().sample();
        Columns<Standard> u = updated.size() > 0
                ? updated.resampled(SAMPLES).columns(d)
                : Columns.of(
                        d, SAMPLES, i -> failure.seed().and("outputs").and(i).normals(SAMPLES));
        layout.inputs().toPhysical(u.values(), x, SAMPLES);
        values = failure.posterior().valuesAt(new Columns<>(x, SAMPLES));
    }

    /** Each output as its most critical limit state reads it. Of a list, that is the element of the largest size in failure. */
    static List<OutputDistribution> of(Failure failure, List<Estimate.Share> shares) {
        if (failure.analysis().direct()) {
            return List.of();
        }
        Layout layout = failure.posterior().layout();
        int d = layout.inputs().dimension();
        double[] u = failure.sample().size() == 0
                ? new double[d]
                : failure.sample().thinned(1).points().get(0);
        SlotValues inFailure = failure.posterior()
                .valuesAt(Rows.<Slots>single(failure.posterior().quantities().toPhysical(u))
                        .columns(d));
        Comparator<Integer> largest =
                Comparator.comparingDouble(slot -> -Math.abs(inFailure.of(new Expression.Variable(slot))[0]));
        Stream<Reading> read = IntStream.of(
                        Vectors.order(shares.size(), j -> -shares.get(j).criticality()))
                .mapToObj(layout.limitStates()::get)
                .flatMap(state -> state.margin()
                        .slots()
                        .filter(slot -> slot >= d)
                        .boxed()
                        .sorted(largest)
                        .map(slot -> new Reading(slot, state)));
        Stream<Reading> feeding = layout.definition().calls().stream()
                .flatMap(call -> call.arguments().stream())
                .flatMapToInt(Expression::slots)
                .filter(slot -> slot >= d)
                .mapToObj(slot -> new Reading(slot, null));
        Map<String, Reading> byOutput = new LinkedHashMap<>();
        Stream.concat(read, feeding)
                .forEach(reading -> byOutput.putIfAbsent(listOrOutput(layout, reading.slot()), reading));
        OutputDistributions sample = new OutputDistributions(failure);
        return byOutput.values().stream()
                .limit(MOST)
                .flatMap(reading -> sample.distribution(reading).stream())
                .toList();
    }

    private static String listOrOutput(Layout layout, int slot) {
        Layout.Output output = layout.output(slot);
        Signature signature = layout.boxes().get(output.box()).signature();
        return Signature.label(
                signature.name(), Signature.listOf(signature.outputs().get(output.index())));
    }

    /** Empty where there is nothing to draw. */
    private Optional<OutputDistribution> distribution(Reading reading) {
        double[] all = values.of(new Expression.Variable(reading.slot()));
        double[] own = DoubleStream.of(all).filter(Double::isFinite).toArray();
        LimitState state = reading.state();
        double[] found = state == null
                ? new double[0]
                : DoubleStream.of(limits(state.margin(), reading.slot(), all))
                        .filter(Double::isFinite)
                        .toArray();
        double[] limits = 2 * found.length > SAMPLES ? found : new double[0];
        DoubleSummaryStatistics range = Stream.of(own, limits)
                .filter(sample -> sample.length > 0)
                .flatMapToDouble(
                        sample -> DoubleStream.of(Vectors.quantile(sample, TAIL), Vectors.quantile(sample, 1 - TAIL)))
                .summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (!(span > 0 && Double.isFinite(span))) {
            return Optional.empty();
        }
        boolean fixed =
                limits.length > 0 && Vectors.quantile(limits, 1 - TAIL) - Vectors.quantile(limits, TAIL) < FIXED * span;
        Layout.Output output = layout.output(reading.slot());
        Signature signature = layout.boxes().get(output.box()).signature();
        return Optional.of(new OutputDistribution(
                signature.name(),
                signature.outputs().get(output.index()),
                state == null ? null : state.name(),
                range.getMin(),
                range.getMax(),
                histogram(own, range),
                fixed || limits.length == 0 ? new double[0] : histogram(limits, range),
                fixed ? Double.valueOf(Vectors.quantile(limits, 0.5)) : null));
    }

    private static double[] histogram(double[] sample, DoubleSummaryStatistics range) {
        double[] shares = new double[BINS];
        DoubleStream.of(sample)
                .map(value -> (value - range.getMin()) / (range.getMax() - range.getMin()))
                .filter(place -> place >= 0 && place <= 1)
                .forEach(place -> shares[Math.min(BINS - 1, (int) (place * BINS))] += 1.0 / SAMPLES);
        return Vectors.rounded(shares);
    }

    /** At each point, the output nearest its own at which the margin changes sign; NaN where there is none. */
    private double[] limits(Expression margin, int slot, double[] own) {
        Program program = Program.of(margin);
        double[][] slots = new double[layout.slotCount()][];
        IntStream.of(program.slots()).forEach(read -> slots[read] = values.of(new Expression.Variable(read)));
        UnaryOperator<double[]> marginAt = output -> {
            slots[slot] = output;
            return program.column(slots, SAMPLES);
        };
        double[] at = marginAt.apply(own);
        double[] near = own.clone();
        double[] far = Vectors.filled(SAMPLES, Double.NaN);
        double spread = FaultTree.spread(own);
        for (int k = 0; k < 2 * DOUBLINGS && DoubleStream.of(far).anyMatch(Double::isNaN); k++) {
            double step = Math.scalb(spread, k / 2) * (1 - 2 * (k % 2));
            double[] tried = marginAt.apply(Vectors.of(SAMPLES, s -> own[s] + step));
            Arrays.setAll(
                    far,
                    s -> Double.isNaN(far[s]) && !Double.isNaN(tried[s]) && (tried[s] > 0) != (at[s] > 0)
                            ? own[s] + step
                            : far[s]);
        }
        for (int k = 0; k < HALVINGS; k++) {
            double[] middle = Vectors.of(SAMPLES, s -> (near[s] + far[s]) / 2);
            double[] tried = marginAt.apply(middle);
            for (int s = 0; s < SAMPLES; s++) {
                ((tried[s] > 0) == (at[s] > 0) ? near : far)[s] = middle[s];
            }
        }
        return Vectors.of(SAMPLES, s -> (near[s] + far[s]) / 2);
    }
}
