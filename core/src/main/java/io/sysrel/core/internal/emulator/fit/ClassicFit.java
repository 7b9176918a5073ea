package io.sysrel.core.internal.emulator.fit;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Likelihood;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Lbfgs;
import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A polynomial trend plus an anisotropic Matern 5/2 process, fitted by maximum likelihood. */
public enum ClassicFit implements SurrogateFitter {
    /** Universal Kriging with a linear trend. */
    KRIGING,
    /** PC-Kriging (Schoebi, Sudret and Wiart 2015): the trend is a sparse polynomial chaos expansion. */
    PC_KRIGING;

    /** Small enough to interpolate, and large enough to factor a design with near-duplicate runs. */
    private static final double NUGGET = 1e-10;

    /** A nugget this large turns Kriging into plain least squares, which is all that an exact trend needs. */
    private static final double LEAST_SQUARES_NUGGET = 1e6;

    /** Correlation lengths, in standard deviations. Shorter ones only mimic noise; longer ones lose precision. */
    private static final double SHORTEST = 0.1;

    private static final double LONGEST = 100;

    /** The likelihood of a small design has several optima. These are for two inputs, and grow as the root of d. */
    private static final double[] STARTING_LENGTHS = {2, 6, 20};
    /** Past this size the likelihood has one clear optimum, and the last one is the only start needed. */
    private static final int MOST_RUNS_RESTARTED = 120;

    @Override
    public SurrogateParameters fit(
            TrainingSet training, @Nullable SurrogateParameters previous, @Nullable SurrogateParameters sibling) {
        if (training.flat()) {
            return constant(training);
        }
        return tune(training, this == KRIGING ? linearTerms(training) : LeastAngle.select(training), previous);
    }

    /** The constant and those linear terms that the runs can tell apart, with at least one run to spare. */
    private static int[][] linearTerms(TrainingSet training) {
        int[][] linear = LeastAngle.terms(training.dimension(), 1);
        double[][] columns = training.trend(linear).at(training.reduced(false));
        Orthonormal span = new Orthonormal();
        span.add(Vectors.filled(training.size(), 1), 0);
        List<int[]> terms = new ArrayList<>(List.<int[]>of(new int[0]));
        for (int t = 0; t < linear.length; t++) {
            if (span.size() + 1 < training.size() && span.add(columns[t], LeastAngle.NOVELTY)) {
                terms.add(linear[t]);
            }
        }
        return terms.toArray(int[][]::new);
    }

    /** The fit of an output that has had one value in every run. */
    static SurrogateParameters constant(TrainingSet training) {
        double value = training.outputs()[0];
        OutputWarp warp = new OutputWarp(value, value == 0 ? 1 : Math.abs(value), false);
        return exact(training, warp, Trend.constant().terms());
    }

    private static SurrogateParameters exact(TrainingSet training, OutputWarp warp, int[][] terms) {
        Kernel kernel = Kernel.matern(Vectors.filled(training.dimension(), 1), LEAST_SQUARES_NUGGET);
        return new SurrogateParameters(false, warp, terms, kernel, true, 0, 0);
    }

    private static SurrogateParameters tune(
            TrainingSet training, int[][] terms, @Nullable SurrogateParameters previous) {
        int n = training.size();
        int d = training.dimension();
        OutputWarp warp = OutputWarp.linear(training.outputs());
        Trend trend = training.trend(terms);
        if (reproduces(trend.at(training.reduced(false)), training.warped(warp))) {
            return exact(training, warp, terms);
        }
        Kernel last = previous == null || previous.exact() || previous.kernel().automatic() ? null : previous.kernel();
        if (previous != null && last != null && !RefitSchedule.tunes(n, previous.tunedAt())) {
            return new SurrogateParameters(false, warp, terms, last, false, n, previous.tunedAt());
        }
        TrainingSet tuning = training.thinned(Math.max(RefitSchedule.tuningSize(d), 2 * terms.length));
        Columns<Reduced> x = tuning.reduced(false);
        double[] y = tuning.warped(warp);
        Lbfgs.Objective objective = (logScales, gradient) -> {
            try {
                Likelihood likelihood = new Kriging(x, y, trend, kernel(logScales)).likelihood();
                Arrays.setAll(gradient, likelihood.gradient()::byLogScale);
                return likelihood.value();
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
        List<double[]> starts = new ArrayList<>();
        if (last != null) {
            starts.add(Vectors.of(d, i -> Math.log(last.scales()[i])));
        }
        for (int k = 0; k < STARTING_LENGTHS.length && (n <= MOST_RUNS_RESTARTED || last == null); k++) {
            starts.add(Vectors.filled(d, -Math.log(STARTING_LENGTHS[k] * Math.sqrt(d / 2.0))));
        }
        Lbfgs.Minimum best = new Lbfgs.Minimum(starts.get(0), Double.POSITIVE_INFINITY);
        for (double[] start : starts) {
            Lbfgs.Minimum found = Lbfgs.minimise(
                    objective,
                    start,
                    Vectors.filled(d, -Math.log(LONGEST)),
                    Vectors.filled(d, -Math.log(SHORTEST)),
                    RefitSchedule.ITERATIONS);
            if (found.value() < best.value()) {
                best = found;
            }
        }
        return new SurrogateParameters(false, warp, terms, kernel(best.point()), false, n, n);
    }

    private static Kernel kernel(double[] logScales) {
        return Kernel.matern(Vectors.of(logScales.length, i -> Math.exp(logScales[i])), NUGGET);
    }

    private static boolean reproduces(double[][] terms, double[] y) {
        Orthonormal span = new Orthonormal();
        for (double[] term : terms) {
            span.add(term, 0);
        }
        double[] rest = span.residual(y);
        return Vectors.dot(rest, rest) <= LeastAngle.EXACT * Vectors.dot(y, y);
    }
}
