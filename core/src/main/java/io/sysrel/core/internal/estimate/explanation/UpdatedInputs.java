package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Analysis;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The distribution of each input, given the observations. */
public final class UpdatedInputs {
    private static final int BINS = 40;

    /** A histogram leaves out this share on each side. */
    private static final double TAIL = 0.001;

    private static final int SAMPLES = 20_000;

    private UpdatedInputs() {}

    /** None if the observations were not found possible. */
    public static List<Findings.UpdatedInput> of(Posterior posterior) {
        WeightedSample sample = posterior.normaliser().sample();
        if (sample.size() == 0) {
            return List.of();
        }
        Analysis analysis = posterior.analysis();
        int d = analysis.inputs().dimension();
        double[][] before = physical(
                analysis,
                Columns.of(d, SAMPLES, i -> analysis.seed("prior").and(i).normals(SAMPLES)));
        double[][] after = physical(analysis, sample.resampled(SAMPLES).columns(d));
        return IntStream.range(analysis.firstInput(), analysis.endOfInputs())
                .mapToObj(i -> of(analysis.inputs().names().get(i), before[i], after[i]))
                .toList();
    }

    /** By input, ascending, and without the samples at which it has no value. */
    private static double[][] physical(Analysis analysis, Columns<Standard> u) {
        double[][] x = new double[analysis.inputs().dimension()][SAMPLES];
        analysis.inputs().toPhysical(u.values(), x, SAMPLES);
        return Stream.of(x)
                .map(column -> DoubleStream.of(column)
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
                .toArray(double[][]::new);
    }

    private static Findings.UpdatedInput of(String name, double[] before, double[] after) {
        double mean = Vectors.sum(after) / after.length;
        return new Findings.UpdatedInput(
                name,
                mean,
                Math.sqrt(Vectors.distanceSquared(after, Vectors.filled(after.length, mean)) / after.length),
                Findings.UpdatedInput.SHARES.stream()
                        .mapToDouble(share -> Vectors.quantile(after, share))
                        .toArray(),
                bins(before),
                bins(after));
    }

    private static Findings.Bins bins(double[] values) {
        double from = Vectors.quantile(values, TAIL);
        double to = Vectors.quantile(values, 1 - TAIL);
        double[] shares = new double[BINS];
        DoubleStream.of(values)
                .filter(value -> from <= value && value <= to)
                .forEach(value ->
                        shares[Math.min(BINS - 1, (int) (BINS * (value - from) / (to - from)))] += 1.0 / values.length);
        return new Findings.Bins(from, to, Vectors.rounded(shares));
    }
}
