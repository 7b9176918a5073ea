package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;

/**
 * Independent normal priors on the logarithms of a polynomial-plus-Matern kernel's hyperparameters. They say that
 * a simulator is probably close to linear over the range of a design, with some smooth curvature and little noise.
 *
 * <p>The vector holds each input's relevance, then how far each input's slope departs from its relevance, then the
 * fields in {@link #SHARED}. Coordinates are scaled so that a design point has a length of about one.
 */
final class KernelPrior {

    static final int NO_RIDGE = -1;

    private record Normal(double centre, double spread) {}

    private static final Normal RELEVANCE = new Normal(0, 1);
    private static final Normal SLOPE = new Normal(0, 0.7);
    /** The variances of the quadratic, squares, Matern and rough terms; the length; the noise; the ridge's two fields. */
    private static final Normal[] SHARED = {
        new Normal(-2, 4), new Normal(-5, 4), new Normal(-4, 4), new Normal(-9, 4),
        new Normal(0.7, 0.7), new Normal(-20, 5), new Normal(-3, 3), new Normal(1, 1)
    };
    /** Hard limits, in spreads from the centre, that keep the covariance within double precision. */
    private static final double LIMIT = 6;

    private final int d;
    private final int ridge;
    private final double unit;

    /** @param ridge the input that has a ridge term, or {@link #NO_RIDGE} */
    KernelPrior(int dimension, int ridge) {
        this.d = dimension;
        this.ridge = ridge;
        unit = 1 / Math.sqrt(d + 12.0);
    }

    private Normal prior(int i) {
        return i < d ? RELEVANCE : i < 2 * d ? SLOPE : SHARED[i - 2 * d];
    }

    /** The point this many spreads from the centre in every field. */
    private double[] offset(double spreads) {
        return Vectors.of(2 * d + SHARED.length, i -> prior(i).centre() + spreads * prior(i).spread());
    }

    double[] centre() {
        return offset(0);
    }

    double[] lower() {
        return offset(-LIMIT);
    }

    double[] upper() {
        return offset(LIMIT);
    }

    Kernel kernel(double[] logs) {
        double[] scales = Vectors.of(d, i -> unit * Math.exp(logs[i]));
        double[] slopes = Vectors.of(d, i -> scales[i] * Math.exp(logs[d + i]));
        double[] rest = Vectors.of(SHARED.length, i -> Math.exp(logs[2 * d + i]));
        return new Kernel(
                scales,
                slopes,
                rest[0],
                d * rest[1],
                rest[2],
                rest[3],
                rest[4],
                rest[5],
                ridge == NO_RIDGE ? null : new Kernel.Ridge(ridge, rest[6], rest[7]));
    }

    double[] logs(Kernel kernel) {
        double[] logs = centre();
        for (int i = 0; i < d; i++) {
            logs[i] = Math.log(kernel.scales()[i] / unit);
            logs[d + i] = Math.log(kernel.slopes()[i] / kernel.scales()[i]);
        }
        double[] shared = shared(kernel);
        shared[1] /= d;
        for (int k = 0; k < shared.length; k++) {
            logs[2 * d + k] = Math.log(shared[k]);
        }
        return logs;
    }

    private static double[] shared(Kernel k) {
        Kernel.Ridge ridge = k.ridge();
        return ridge == null
                ? new double[] {k.quadratic(), k.squares(), k.matern(), k.rough(), k.length(), k.noise()}
                : new double[] {
                    k.quadratic(),
                    k.squares(),
                    k.matern(),
                    k.rough(),
                    k.length(),
                    k.noise(),
                    ridge.variance(),
                    ridge.length()
                };
    }

    /** The negative log-posterior, with its gradient filled in. */
    double posterior(double[] logs, Likelihood likelihood, double[] gradient) {
        Kernel by = likelihood.gradient();
        double[] shared = shared(by);
        double value = likelihood.value();
        for (int i = 0; i < logs.length; i++) {
            double standardised = (logs[i] - prior(i).centre()) / prior(i).spread();
            value += standardised * standardised / 2;
            gradient[i] = standardised / prior(i).spread();
            if (i < 2 * d) {
                gradient[i] += by.slopes()[i % d] + (i < d ? by.scales()[i] : 0);
            } else if (i - 2 * d < shared.length) {
                gradient[i] += shared[i - 2 * d];
            }
        }
        return value;
    }
}
