package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;

/**
 * Independent normal priors on the logarithms of a polynomial-plus-Matern kernel's hyperparameters. They say that
 * a simulator is probably close to linear over the range of a design, with some smooth curvature and little noise.
 *
 * <p>The vector holds each input's relevance, then how far each input's slope departs from its relevance, then the
 * variances of the quadratic, squares and both Matern terms, the Matern length and the noise. All are logarithms, and
 * coordinates are scaled so that a design point has a length of about one.
 */
final class KernelPrior {

    private static double tune(String name, double value) {
        return Double.parseDouble(System.getProperty(name, "" + value));
    }

    private static final double RELEVANCE_SPREAD = tune("rel", 1);
    private static final double SLOPE_SPREAD = tune("slope", 0.7);
    private static final double[] CENTRES = {tune("cq", -3), tune("cs", -5), tune("cm", -3), tune("cr", -8), tune("cl", 0.5), -20};
    private static final double[] SPREADS = {tune("sq", 4), 4, tune("sm", 4), tune("sr", 4), tune("sl", 0.7), 5};
    /** Hard limits, in spreads from the centre, that keep the covariance within double precision. */
    private static final double LIMIT = 6;

    private final int d;
    private final double unit;
    private final double[] centre;
    private final double[] spread;

    KernelPrior(int dimension) {
        d = dimension;
        unit = 1 / Math.sqrt(d + 12.0);
        centre = Vectors.of(2 * d + CENTRES.length, i -> i < 2 * d ? 0 : CENTRES[i - 2 * d]);
        spread = Vectors.of(
                centre.length, i -> i < d ? RELEVANCE_SPREAD : i < 2 * d ? SLOPE_SPREAD : SPREADS[i - 2 * d]);
    }

    double[] centre() {
        return centre.clone();
    }

    /** The lower limits for a side of -1, the upper for +1. */
    double[] limit(int side) {
        return Vectors.of(centre.length, i -> centre[i] + side * LIMIT * spread[i]);
    }

    Kernel kernel(double[] logs) {
        double[] scales = Vectors.of(d, i -> unit * Math.exp(logs[i]));
        double[] slopes = Vectors.of(d, i -> scales[i] * Math.exp(logs[d + i]));
        double[] rest = Vectors.of(CENTRES.length, i -> Math.exp(logs[2 * d + i]));
        return new Kernel(scales, slopes, rest[0], d * rest[1], rest[2], rest[3], rest[4], rest[5]);
    }

    double[] logs(Kernel kernel) {
        double[] rest = {kernel.quadratic(), kernel.squares() / d, kernel.matern(), kernel.rough(), kernel.length(), kernel.noise()};
        double[] scales = kernel.scales();
        return Vectors.of(
                centre.length,
                i -> Math.log(
                        i < d
                                ? scales[i] / unit
                                : i < 2 * d ? kernel.slopes()[i - d] / scales[i - d] : rest[i - 2 * d]));
    }

    /** The negative log-posterior, with its gradient filled in. */
    double posterior(double[] logs, Likelihood likelihood, double[] gradient) {
        Kernel by = likelihood.gradient();
        for (int i = 0; i < d; i++) {
            gradient[i] = by.scales()[i] + by.slopes()[i];
            gradient[d + i] = by.slopes()[i];
        }
        double[] rest = {by.quadratic(), by.squares(), by.matern(), by.rough(), by.length(), by.noise()};
        System.arraycopy(rest, 0, gradient, 2 * d, rest.length);
        double value = likelihood.value();
        for (int i = 0; i < logs.length; i++) {
            double standardised = (logs[i] - centre[i]) / spread[i];
            value += standardised * standardised / 2;
            gradient[i] += standardised / spread[i];
        }
        return value;
    }
}
