package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Independent normal priors on a polynomial-plus-Matern kernel's hyperparameters. They say that a simulator is probably
 * close to linear over the range of a design, with some smooth curvature and little noise.
 *
 * <p>The vector holds the logarithms of each input's relevance, of how far each input's slope departs from its relevance,
 * and of the fields in {@link #SHARED}; then the direction of an oblique ridge. Coordinates are scaled so that a design
 * point has a length of about one. The Matern variance is relative to all the polynomial terms together: otherwise a
 * large quadratic through six runs in a plane would pass as exact, with no run to spare that could show it wrong.
 */
final class KernelPrior {

    private record Normal(double centre, double spread) {}

    private static final Normal RELEVANCE = new Normal(0, 1);
    private static final Normal SLOPE = new Normal(0, 0.7);
    /** The variances of the quadratic, squares, Matern and rough terms; the length; the noise; a ridge's two fields. */
    private static final Normal[] SHARED = {
        new Normal(-2, 4), new Normal(-5, 4), new Normal(-4, 4), new Normal(-9, 4),
        new Normal(0.7, 0.7), new Normal(-20, 5), new Normal(-3, 3), new Normal(1, 1)
    };

    private static final Normal DIRECTION = new Normal(0, 1);
    /** Hard limits, in spreads from the centre, that keep the covariance within double precision. */
    private static final double LIMIT = 6;

    private final int d;
    private final double @Nullable [] ridge;
    private final boolean oblique;
    private final double @Nullable [] borrowed;
    private final double unit;

    private KernelPrior(int dimension, double @Nullable [] ridge, double @Nullable [] borrowed) {
        this.d = dimension;
        this.ridge = ridge;
        this.borrowed = borrowed;
        oblique =
                ridge != null && Arrays.stream(ridge).filter(part -> part != 0).count() > 1;
        unit = 1 / Math.sqrt(d + 12.0);
    }

    /** @param ridge the direction of a ridge term: along one input it stays, and otherwise it is where fitting starts */
    static KernelPrior of(int dimension, double @Nullable [] ridge) {
        return new KernelPrior(dimension, ridge, null);
    }

    /** The usual prior, for a kernel with the terms of this one. */
    static KernelPrior like(Kernel kernel) {
        Kernel.Ridge ridge = kernel.ridge();
        return of(kernel.scales().length, ridge == null ? null : ridge.direction());
    }

    /** A narrower prior about another black box's kernel. */
    static KernelPrior about(Kernel kernel) {
        KernelPrior usual = like(kernel);
        return new KernelPrior(usual.d, usual.ridge, usual.vector(kernel));
    }

    /** How many things were picked with the data in view: a ridge or a donor, and each angle of an oblique ridge. */
    int choices() {
        return (ridge != null || borrowed != null ? 1 : 0) + (oblique ? d - 1 : 0);
    }

    private int size() {
        return 2 * d + SHARED.length + (oblique ? d : 0);
    }

    private Normal usual(int i) {
        return i < d ? RELEVANCE : i < 2 * d ? SLOPE : i < 2 * d + SHARED.length ? SHARED[i - 2 * d] : DIRECTION;
    }

    private Normal prior(int i) {
        return borrowed == null ? usual(i) : new Normal(borrowed[i], usual(i).spread() / 2);
    }

    /** The centre, but for a ridge's direction. */
    double[] start() {
        double[] start = Vectors.of(size(), i -> prior(i).centre());
        if (ridge != null && oblique) {
            System.arraycopy(ridge, 0, start, size() - d, d);
        }
        return start;
    }

    /** The lower limits for a side of -1, the upper for +1. */
    double[] limit(int side) {
        return Vectors.of(size(), i -> usual(i).centre() + side * LIMIT * usual(i).spread());
    }

    Kernel kernel(double[] vector) {
        double[] scales = Vectors.of(d, i -> unit * Math.exp(vector[i]));
        double[] slopes = Vectors.of(d, i -> scales[i] * Math.exp(vector[d + i]));
        double[] rest = Vectors.of(SHARED.length, i -> Math.exp(vector[2 * d + i]));
        Kernel.Ridge term = ridge == null
                ? null
                : new Kernel.Ridge(oblique ? Arrays.copyOfRange(vector, size() - d, size()) : ridge, rest[6], rest[7]);
        return new Kernel(
                scales,
                slopes,
                rest[0],
                d * rest[1],
                rest[2] * (1 + rest[0] + rest[1]),
                rest[3],
                rest[4],
                rest[5],
                term);
    }

    double[] vector(Kernel kernel) {
        double[] vector = start();
        for (int i = 0; i < d; i++) {
            vector[i] = Math.log(kernel.scales()[i] / unit);
            vector[d + i] = Math.log(kernel.slopes()[i] / kernel.scales()[i]);
        }
        double[] shared = shared(kernel);
        shared[1] /= d;
        shared[2] /= 1 + shared[0] + shared[1];
        for (int k = 0; k < shared.length && 2 * d + k < size(); k++) {
            vector[2 * d + k] = k < SHARED.length ? Math.log(shared[k]) : shared[k];
        }
        return vector;
    }

    /** The fields in the order of {@link #SHARED}, then any ridge's direction. */
    private static double[] shared(Kernel k) {
        Kernel.Ridge ridge = k.ridge();
        double[] fields = {k.quadratic(), k.squares(), k.matern(), k.rough(), k.length(), k.noise()};
        if (ridge == null) {
            return fields;
        }
        double[] all = Arrays.copyOf(fields, SHARED.length + ridge.direction().length);
        all[fields.length] = ridge.variance();
        all[fields.length + 1] = ridge.length();
        System.arraycopy(ridge.direction(), 0, all, SHARED.length, ridge.direction().length);
        return all;
    }

    /** The negative log-posterior, with its gradient filled in. */
    double posterior(double[] vector, Likelihood likelihood, double[] gradient) {
        Kernel by = likelihood.gradient();
        double[] shared = shared(by);
        double value = likelihood.value();
        for (int i = 0; i < vector.length; i++) {
            double standardised = (vector[i] - prior(i).centre()) / prior(i).spread();
            value += standardised * standardised / 2;
            gradient[i] = standardised / prior(i).spread();
            if (i < 2 * d) {
                gradient[i] += by.slopes()[i % d] + (i < d ? by.scales()[i] : 0);
            } else if (i - 2 * d < shared.length) {
                gradient[i] += shared[i - 2 * d];
            }
        }
        double quadratic = Math.exp(vector[2 * d]);
        double squares = Math.exp(vector[2 * d + 1]);
        gradient[2 * d] += by.matern() * quadratic / (1 + quadratic + squares);
        gradient[2 * d + 1] += by.matern() * squares / (1 + quadratic + squares);
        return value;
    }
}
