package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Lbfgs;
import io.sysrel.core.internal.numeric.Orthonormal;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Kriging with a linear trend, and PC-Kriging: anisotropic Matern 5/2 by maximum likelihood. */
public final class ClassicFit {

    private static final double NUGGET = 1e-10;
    /** Correlation lengths, in standard deviations. Shorter ones only mimic noise; longer ones lose precision. */
    private static final double SHORTEST = 0.1;

    private static final double LONGEST = 100;
    private static final double[] STARTING_LENGTHS = {2, 6, 20};
    /** Past this size the likelihood has one clear optimum, and the last one is the only start needed. */
    private static final int SETTLED = 120;

    private ClassicFit() {}

    public static Parameters kriging(Training training, @Nullable Parameters previous) {
        int[][] linear = LeastAngle.terms(training.dimension(), 1);
        double[][] columns = training.trend(linear).at(training.columns(false), training.size());
        Orthonormal span = new Orthonormal();
        span.add(Vectors.filled(training.size(), 1), 0);
        List<int[]> terms = new ArrayList<>(List.<int[]>of(new int[0]));
        for (int t = 0; t < linear.length; t++) {
            if (span.size() + 1 < training.size() && span.add(columns[t], LeastAngle.NOVELTY)) {
                terms.add(linear[t]);
            }
        }
        return training.flat() ? flat(training) : tune(training, terms.toArray(int[][]::new), previous);
    }

    public static Parameters pcKriging(Training training, @Nullable Parameters previous) {
        if (training.flat()) {
            return flat(training);
        }
        double[] y = training.values(Warp.straight(training.outputs()));
        return tune(training, LeastAngle.select(training, training.columns(false), y), previous);
    }

    static Parameters flat(Training training) {
        double value = training.outputs()[0];
        Warp warp = new Warp(value, value == 0 ? 1 : Math.abs(value), false);
        return exact(training, warp, Trend.constant().terms());
    }

    private static Parameters exact(Training training, Warp warp, int[][] terms) {
        // Noise this large turns Kriging into plain least squares, which is all that an exact trend needs.
        Kernel kernel = Kernel.matern(Vectors.filled(training.dimension(), 1), 1e6);
        return new Parameters(false, warp, terms, kernel, true, 0, 0);
    }

    private static Parameters tune(Training training, int[][] terms, @Nullable Parameters previous) {
        int n = training.size();
        int d = training.dimension();
        Warp warp = Warp.straight(training.outputs());
        Trend trend = training.trend(terms);
        if (reproduces(trend.at(training.columns(false), n), training.values(warp))) {
            return exact(training, warp, terms);
        }
        Kernel last =
                previous == null || previous.exact() || previous.kernel().hasPolynomials() ? null : previous.kernel();
        if (previous != null && last != null && !Schedule.tunes(n, previous.tunedAt())) {
            return new Parameters(false, warp, terms, last, false, n, previous.tunedAt());
        }
        Training tuning = training.thinned(Math.max(Schedule.tuningSize(d), 2 * terms.length));
        double[][] x = tuning.columns(false);
        double[] y = tuning.values(warp);
        Lbfgs.Objective objective = (logScales, gradient) -> {
            try {
                Likelihood likelihood = Likelihood.of(new Kriging(x, y, trend, kernel(logScales)), false);
                System.arraycopy(likelihood.gradient().scales(), 0, gradient, 0, d);
                return likelihood.value();
            } catch (ArithmeticException undefined) {
                return Double.POSITIVE_INFINITY;
            }
        };
        List<double[]> starts = new ArrayList<>();
        if (last != null) {
            starts.add(Vectors.of(d, i -> Math.log(last.scales()[i])));
        }
        for (int k = 0; k < STARTING_LENGTHS.length && (n <= SETTLED || last == null); k++) {
            starts.add(Vectors.filled(d, -Math.log(STARTING_LENGTHS[k] * Math.sqrt(d / 2.0))));
        }
        Lbfgs.Minimum best = new Lbfgs.Minimum(starts.get(0), Double.POSITIVE_INFINITY);
        for (double[] start : starts) {
            Lbfgs.Minimum found = Lbfgs.minimise(
                    objective,
                    start,
                    Vectors.filled(d, -Math.log(LONGEST)),
                    Vectors.filled(d, -Math.log(SHORTEST)),
                    Schedule.ITERATIONS);
            if (found.value() < best.value()) {
                best = found;
            }
        }
        return new Parameters(false, warp, terms, kernel(best.point()), false, n, n);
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
