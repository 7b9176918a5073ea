package io.sysrel.core.internal.emulator.kernel;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;

/**
 * The derivatives of {@code sum(weights[i][j] K[i][j])} over {@code j <= i}, where K is a design's covariance. Each term
 * gives its derivatives by its own hyperparameters and by the measures of {@link Pairs}; the chain rule takes the latter
 * on to the scales and the ridge's direction.
 */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box a sum for every pair of runs.
public final class KernelGradient {
    private final double[] byHyperparameter = new double[Hyperparameter.values().length];
    private final double[] byLogScales;
    private final double[] byLogSlopes;
    private final double[] byRidgeDirection;

    /** The derivative by the dot product of each pair in the row at hand. */
    private final double[] byDot;

    /** The derivatives by each point's squared norm, and by its coordinate along the ridge. */
    private final double[] byNorm;

    private final double[] byAlong;
    private int row;

    private KernelGradient(int dimension, int size) {
        byLogScales = new double[dimension];
        byLogSlopes = new double[dimension];
        byRidgeDirection = new double[dimension];
        byDot = new double[size];
        byNorm = new double[size];
        byAlong = new double[size];
    }

    /** The gradient for a design, given as a block and point by point. */
    public static KernelGradient of(KernelPoints design, KernelPoints.Single[] points, double[][] weights) {
        KernelGradient gradient = new KernelGradient(design.kernel().scales().length, points.length);
        gradient.addPairs(design, points, weights);
        if (design.kernel().polynomial() != null) {
            gradient.addFeatures(points, weights);
        }
        return gradient;
    }

    /** The derivative by a hyperparameter's logarithm. */
    public double byLog(Hyperparameter hyperparameter) {
        return byHyperparameter[hyperparameter.ordinal()];
    }

    public double byLogScale(int input) {
        return byLogScales[input];
    }

    public double byLogSlope(int input) {
        return byLogSlopes[input];
    }

    public double byRidgeDirection(int input) {
        return byRidgeDirection[input];
    }

    void add(Hyperparameter hyperparameter, double byLog) {
        byHyperparameter[hyperparameter.ordinal()] += byLog;
    }

    void addByDot(int pair, double derivative) {
        byDot[pair] += derivative;
    }

    /** {@code |v - v'|^2 = |v|^2 + |v'|^2 - 2 v.v'}. In that form the sums over the inputs can be vectorised. */
    void addByDistanceSquared(int pair, double derivative) {
        byDot[pair] -= 2 * derivative;
        byNorm[row] += derivative;
        byNorm[pair] += derivative;
    }

    void addByRidgeGap(int pair, double derivative) {
        byAlong[row] -= derivative;
        byAlong[pair] += derivative;
    }

    private void addPairs(KernelPoints design, KernelPoints.Single[] points, double[][] weights) {
        Kernel kernel = design.kernel();
        KernelTerm[] terms = kernel.terms();
        double[][] scaled =
                Arrays.stream(points).map(KernelPoints.Single::scaled).toArray(double[][]::new);
        Pairs pairs = new Pairs(points.length);
        for (row = 0; row < points.length; row++) {
            add(Hyperparameter.NOISE_VARIANCE, weights[row][row] * kernel.noise());
            design.pair(points[row], pairs, row + 1);
            Arrays.fill(byDot, 0, row + 1, 0);
            for (KernelTerm term : terms) {
                term.differentiate(weights[row], pairs, this);
            }
            addRowProducts(byLogScales, byDot, scaled, row);
        }
        for (int i = 0; i < points.length; i++) {
            Vectors.addProduct(byLogScales, byNorm[i], scaled[i], scaled[i], byLogScales.length);
        }
        for (int k = 0; k < byLogScales.length; k++) {
            // A scale enters dot products and norms squared.
            byLogScales[k] *= 2;
            byRidgeDirection[k] = Vectors.dot(byAlong, design.scaled(k)) / kernel.scales()[k];
        }
    }

    /** A slope enters its feature's products squared, and a scale to the fourth power. */
    private void addFeatures(KernelPoints.Single[] points, double[][] weights) {
        int d = byLogScales.length;
        double[][] features =
                Arrays.stream(points).map(KernelPoints.Single::features).toArray(double[][]::new);
        double[] products = new double[2 * d];
        for (int i = 0; i < points.length; i++) {
            addRowProducts(products, weights[i], features, i);
        }
        for (int k = 0; k < d; k++) {
            byLogSlopes[k] = 2 * products[k];
            byLogScales[k] += 4 * products[d + k];
            add(Hyperparameter.SQUARES_VARIANCE, products[d + k]);
        }
    }

    /** {@code target += rows[i] * sum(factors[j] * rows[j])} over {@code j <= i}, element by element. */
    private static void addRowProducts(double[] target, double[] factors, double[][] rows, int i) {
        double[] sum = new double[target.length];
        Vectors.combine(sum, factors, rows, 0, i + 1, sum.length);
        Vectors.addProduct(target, 1, rows[i], sum, sum.length);
    }
}
