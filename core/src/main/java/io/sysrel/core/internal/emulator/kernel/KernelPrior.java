package io.sysrel.core.internal.emulator.kernel;

import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.LENGTH;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.NOISE_VARIANCE;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.QUADRATIC_VARIANCE;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.RIDGE_LENGTH;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.RIDGE_VARIANCE;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.ROUGH_VARIANCE;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.SMOOTH_VARIANCE;
import static io.sysrel.core.internal.emulator.kernel.Hyperparameter.SQUARES_VARIANCE;

import io.sysrel.core.internal.emulator.kernel.Kernel.MaternTerm;
import io.sysrel.core.internal.emulator.kernel.Kernel.PolynomialTerm;
import io.sysrel.core.internal.emulator.kernel.Kernel.RidgeTerm;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The prior of a kernel with polynomial terms, and the map between such a kernel and the vector that is optimised.
 *
 * <p>The vector holds the logarithms of each input's relevance, of how far each input's slope departs from its relevance,
 * and of each {@link Hyperparameter}; then the direction of an oblique ridge. Its elements are independent and normal.
 * The smooth variance in it is relative to all the polynomial terms together. Otherwise a large quadratic through six
 * runs in a plane would pass as exact, with no run to spare that could show it wrong.
 */
public final class KernelPrior {
    /** Inputs commonly differ in relevance by a factor of e. */
    private static final NormalPrior RELEVANCE = new NormalPrior(0, 1);

    /** An input with much slope usually has curvature too, within a factor of two. */
    private static final NormalPrior SLOPE = new NormalPrior(0, 0.7);

    /** Favours no direction. */
    private static final NormalPrior DIRECTION = new NormalPrior(0, 1);

    /** A prior about a sibling is this much narrower: it expects likeness, and still lets the runs overrule it. */
    private static final double BORROWED_SPREAD = 0.5;

    /** Hard limits, in spreads from the centre, that keep the covariance within double precision. */
    private static final double LIMIT = 6;

    /** A design point's squared length is about d plus this, a typical reliability index squared. */
    private static final double TYPICAL_BETA_SQUARED = 12;

    private static final List<Hyperparameter> SCALARS = List.of(Hyperparameter.values());

    private final int d;
    private final double @Nullable [] ridge;
    private final boolean oblique;

    /** The vector of another black box's kernel, if the prior is centred on that. */
    private final double @Nullable [] borrowed;

    /** The scale that gives a design point a length of about one. */
    private final double unit;

    private KernelPrior(int dimension, double @Nullable [] ridge, double @Nullable [] borrowed) {
        this.d = dimension;
        this.ridge = ridge;
        this.borrowed = borrowed;
        oblique =
                ridge != null && Arrays.stream(ridge).filter(part -> part != 0).count() > 1;
        unit = 1 / Math.sqrt(d + TYPICAL_BETA_SQUARED);
    }

    /**
     * The usual prior.
     *
     * @param ridge the direction of a ridge term: along one input it stays, and otherwise it is where fitting starts
     */
    public static KernelPrior of(int dimension, double @Nullable [] ridge) {
        return new KernelPrior(dimension, ridge, null);
    }

    /** The usual prior, for a kernel with the terms of this one. */
    public static KernelPrior like(Kernel kernel) {
        RidgeTerm ridge = kernel.ridge();
        return of(kernel.scales().length, ridge == null ? null : ridge.direction());
    }

    /** A narrower prior about another black box's kernel. */
    public static KernelPrior about(Kernel kernel) {
        KernelPrior usual = like(kernel);
        return new KernelPrior(usual.d, usual.ridge, usual.vector(kernel));
    }

    /** How many things were picked with the data in view: a ridge or a borrowed kernel, and each angle of a ridge. */
    public int choices() {
        return (ridge != null || borrowed != null ? 1 : 0) + (oblique ? d - 1 : 0);
    }

    private int slopeIndex(int input) {
        return d + input;
    }

    private int index(Hyperparameter hyperparameter) {
        return 2 * d + SCALARS.indexOf(hyperparameter);
    }

    private int directionIndex(int input) {
        return 2 * d + SCALARS.size() + input;
    }

    private int size() {
        return directionIndex(oblique ? d : 0);
    }

    private NormalPrior usual(int i) {
        if (i < 2 * d) {
            return i < d ? RELEVANCE : SLOPE;
        }
        return i < directionIndex(0) ? SCALARS.get(i - 2 * d).prior() : DIRECTION;
    }

    private NormalPrior prior(int i) {
        return borrowed == null ? usual(i) : new NormalPrior(borrowed[i], usual(i).spread() * BORROWED_SPREAD);
    }

    /** The centre, but for a ridge's direction. */
    public double[] start() {
        double[] start = Vectors.of(size(), i -> prior(i).centre());
        if (ridge != null && oblique) {
            System.arraycopy(ridge, 0, start, directionIndex(0), d);
        }
        return start;
    }

    /** The start, with the logarithm of one hyperparameter moved. */
    public double[] startWith(Hyperparameter hyperparameter, double logarithm) {
        double[] start = start();
        start[index(hyperparameter)] = logarithm;
        return start;
    }

    public double[] lowerLimits() {
        return Vectors.of(size(), i -> usual(i).centre() - LIMIT * usual(i).spread());
    }

    public double[] upperLimits() {
        return Vectors.of(size(), i -> usual(i).centre() + LIMIT * usual(i).spread());
    }

    private double get(double[] vector, Hyperparameter hyperparameter) {
        return Math.exp(vector[index(hyperparameter)]);
    }

    private void set(double[] vector, Hyperparameter hyperparameter, double value) {
        vector[index(hyperparameter)] = Math.log(value);
    }

    public Kernel kernel(double[] vector) {
        double[] scales = Vectors.of(d, i -> unit * Math.exp(vector[i]));
        double[] slopes = Vectors.of(d, i -> scales[i] * Math.exp(vector[slopeIndex(i)]));
        double quadratic = get(vector, QUADRATIC_VARIANCE);
        double squares = get(vector, SQUARES_VARIANCE);
        return new Kernel(
                scales,
                new MaternTerm(
                        get(vector, SMOOTH_VARIANCE) * (1 + quadratic + squares),
                        get(vector, ROUGH_VARIANCE),
                        get(vector, LENGTH)),
                // The d fourth powers of a point of length one add up to about 1/d.
                new PolynomialTerm(slopes, quadratic, d * squares),
                ridge == null
                        ? null
                        : new RidgeTerm(
                                oblique ? Arrays.copyOfRange(vector, directionIndex(0), size()) : ridge,
                                get(vector, RIDGE_VARIANCE),
                                get(vector, RIDGE_LENGTH)),
                get(vector, NOISE_VARIANCE));
    }

    /** The inverse of {@link #kernel}. */
    public double[] vector(Kernel kernel) {
        PolynomialTerm polynomial = Objects.requireNonNull(kernel.polynomial());
        double[] vector = start();
        for (int i = 0; i < d; i++) {
            vector[i] = Math.log(kernel.scales()[i] / unit);
            vector[slopeIndex(i)] = Math.log(polynomial.slopes()[i] / kernel.scales()[i]);
        }
        double squares = polynomial.squares() / d;
        set(vector, QUADRATIC_VARIANCE, polynomial.quadratic());
        set(vector, SQUARES_VARIANCE, squares);
        set(vector, SMOOTH_VARIANCE, kernel.matern().smooth() / (1 + polynomial.quadratic() + squares));
        set(vector, ROUGH_VARIANCE, kernel.matern().rough());
        set(vector, LENGTH, kernel.matern().length());
        set(vector, NOISE_VARIANCE, kernel.noise());
        RidgeTerm term = kernel.ridge();
        if (term != null) {
            set(vector, RIDGE_VARIANCE, term.variance());
            set(vector, RIDGE_LENGTH, term.length());
            System.arraycopy(term.direction(), 0, vector, directionIndex(0), oblique ? d : 0);
        }
        return vector;
    }

    /**
     * The negative log-posterior.
     *
     * @param likelihood the negative log-likelihood of this vector's kernel
     * @param byKernel its gradient
     * @param gradient is filled with the result's gradient by the vector
     */
    public double posterior(double[] vector, double likelihood, KernelGradient byKernel, double[] gradient) {
        double value = likelihood;
        for (int i = 0; i < vector.length; i++) {
            double standardised = (vector[i] - prior(i).centre()) / prior(i).spread();
            value += standardised * standardised / 2;
            gradient[i] = standardised / prior(i).spread();
        }
        for (int i = 0; i < d; i++) {
            gradient[i] += byKernel.byLogSlope(i) + byKernel.byLogScale(i);
            gradient[slopeIndex(i)] += byKernel.byLogSlope(i);
            if (oblique) {
                gradient[directionIndex(i)] += byKernel.byRidgeDirection(i);
            }
        }
        for (Hyperparameter hyperparameter : SCALARS) {
            gradient[index(hyperparameter)] += byKernel.byLog(hyperparameter);
        }
        double quadratic = get(vector, QUADRATIC_VARIANCE);
        double squares = get(vector, SQUARES_VARIANCE);
        double bySmooth = byKernel.byLog(SMOOTH_VARIANCE);
        gradient[index(QUADRATIC_VARIANCE)] += bySmooth * quadratic / (1 + quadratic + squares);
        gradient[index(SQUARES_VARIANCE)] += bySmooth * squares / (1 + quadratic + squares);
        return value;
    }
}
