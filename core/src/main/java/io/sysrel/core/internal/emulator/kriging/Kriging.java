package io.sysrel.core.internal.emulator.kriging;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kernel.KernelGradient;
import io.sysrel.core.internal.emulator.kernel.KernelPoints;
import io.sysrel.core.internal.emulator.kernel.Pairs;
import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import org.jspecify.annotations.Nullable;

/**
 * Universal Kriging at fixed hyperparameters (Santner, Williams and Notz 2003).
 *
 * <p>With the design's covariance {@code K = L L'} and its trend matrix F, factored as {@code L^-1 F = Q R}, the mean
 * at x is {@code f.beta + k.alpha} and the covariance, up to the process variance, is {@code k(x, x') - v.v' + w.w'},
 * where {@code v = L^-1 k} and {@code w = R'^-1 f - Q' v}. The last term is the uncertainty of beta.
 */
public final class Kriging {

    /** Added to the diagonal, relative to it, so that duplicate points factor; raised a hundredfold until they do. */
    private static final double FIRST_JITTER = 1e-12;

    private final Kernel kernel;
    private final KernelPoints design;
    private final KernelPoints.Single[] points;
    private final double[] alpha;

    private final Trend trend;
    private final Triangular factor;
    private final Orthonormal whitenedTrend = new Orthonormal();
    private final Triangular trendFactor;
    private final double[] beta;
    private final double[] featureSums;
    private final double residual;

    /**
     * Conditions on the design.
     *
     * @throws ArithmeticException if the trend's terms are not independent on the design, or values overflow
     */
    public Kriging(Columns<Reduced> x, double[] y, Trend trend, Kernel kernel) {
        this(x, y, new double[x.count()], trend, kernel);
    }

    /** Conditions on values that have noise of their own, relative to the process variance, besides the kernel's. */
    public Kriging(Columns<Reduced> x, double[] y, double[] noise, Trend trend, Kernel kernel) {
        int n = y.length;
        this.kernel = kernel;
        this.trend = trend;
        design = new KernelPoints(kernel, x);
        points = new KernelPoints.Single[n];
        for (int j = 0; j < n; j++) {
            points[j] = design.get(j);
        }
        factor = factorise(noise);
        for (double[] term : trend.at(x)) {
            if (!whitenedTrend.add(factor.solve(term), 0)) {
                throw new ArithmeticException("the trend's terms are not independent on the design");
            }
        }
        trendFactor = whitenedTrend.transposedFactor();
        double[] whitened = factor.solve(y);
        double[] rest = whitenedTrend.residual(whitened);
        beta = trendFactor.solveTransposed(whitenedTrend.project(whitened));
        alpha = factor.solveTransposed(rest);
        residual = Vectors.dot(rest, rest);
        featureSums = design.featureSums(alpha);
    }

    private Triangular factorise(double[] noise) {
        int n = points.length;
        double[][] matrix = new double[n][n];
        double[] diagonal = new double[n];
        Pairs pairs = new Pairs(n);
        for (int i = 0; i < n; i++) {
            design.addCovariance(matrix[i], points[i], pairs, i + 1);
            diagonal[i] = matrix[i][i];
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        return Triangular.jittered(
                        matrix,
                        FIRST_JITTER,
                        100,
                        (i, jitter) -> diagonal[i] * (1 + jitter) + kernel.noise() + noise[i])
                .orElseThrow(() -> new ArithmeticException("the design's covariance is not finite"));
    }

    public int size() {
        return points.length;
    }

    public int trendSize() {
        return beta.length;
    }

    /** {@code (y - F beta)' K^-1 (y - F beta)}; over the design's size it is the likeliest process variance. */
    public double residual() {
        return residual;
    }

    /** The likelihood with the trend's coefficients at their best values. */
    public Likelihood likelihood() {
        return likelihood(size(), factor.logDeterminant(), factor.inverseOfProduct());
    }

    /** See {@link Likelihood} for the formula. The lower triangle of P is turned into that of W. */
    private Likelihood likelihood(int freedom, double halfLogDeterminant, double[][] precision) {
        for (int i = 0; i < precision.length; i++) {
            Vectors.add(precision[i], -freedom / residual * alpha[i], alpha, i + 1);
            // The lower triangle stands for both halves, which cancels the formula's 1/2 except on the diagonal.
            precision[i][i] /= 2;
        }
        return new Likelihood(
                halfLogDeterminant + freedom / 2.0 * Math.log(residual), KernelGradient.of(design, points, precision));
    }

    /** The restricted likelihood (Patterson and Thompson 1971), with the trend's coefficients integrated out. */
    public Likelihood restrictedLikelihood() {
        return likelihood(
                size() - trendSize(), factor.logDeterminant() + trendFactor.logDeterminant(), restrictedPrecision());
    }

    /** The lower triangle of {@code K^-1}, less the part that the trend explains. */
    private double[][] restrictedPrecision() {
        double[][] precision = factor.inverseOfProduct();
        for (int k = 0; k < beta.length; k++) {
            double[] explained = factor.solveTransposed(whitenedTrend.vector(k));
            for (int i = 0; i < precision.length; i++) {
                Vectors.add(precision[i], -explained[i], explained, i + 1);
            }
        }
        return precision;
    }

    /** Each run's value less its prediction from the others (Dubrule 1983). */
    public double[] leaveOneOutErrors() {
        double[][] precision = restrictedPrecision();
        return Vectors.of(size(), i -> precision[i][i] > 0 ? alpha[i] / precision[i][i] : 0);
    }

    /** The variances of those errors, relative to the process variance. */
    public double[] leaveOneOutVariances() {
        double[][] precision = restrictedPrecision();
        return Vectors.of(size(), i -> precision[i][i] > 0 ? 1 / precision[i][i] : 0);
    }

    /** The mean alone, which needs no triangular solve. */
    public double[] mean(Columns<Reduced> x) {
        int count = x.count();
        double[] mean = new KernelPoints(kernel, x).weightedCovariance(points, alpha, featureSums);
        Vectors.combine(mean, beta, trend.at(x), 0, beta.length, count);
        return mean;
    }

    /** {@code L^-1 y}, for any other output at the same runs. */
    public double[] whitened(double[] y) {
        return factor.solve(y);
    }

    /**
     * By run and point, the weights {@code v + Q w} that give any output's mean from its {@link #whitened} values.
     *
     * @param errors if given, each point's weights also take a random sum of the whitened residuals, whose variance is that
     *     of the output's error there. Errors so drawn have the covariance between outputs that their runs show.
     */
    public double[][] whitenedWeights(Columns<Reduced> x, @Nullable Seed errors) {
        int count = x.count();
        int n = size();
        KrigingPrediction prediction = predict(x, 1);
        double[][] weights = prediction.v();
        double[][] w = prediction.w();
        if (errors != null && n > w.length) {
            double[] variance = prediction.variance();
            double[] size = Vectors.of(count, s -> Math.sqrt(variance[s] / (n - w.length)));
            for (int j = 0; j < n; j++) {
                double[] error = new double[count];
                Vectors.addProduct(error, 1, size, errors.and(j).normals(count), count);
                Vectors.add(weights[j], 1, error, count);
                for (int k = 0; k < w.length; k++) {
                    Vectors.add(w[k], -whitenedTrend.vector(k)[j], error, count);
                }
            }
        }
        for (int j = 0; j < n; j++) {
            for (int k = 0; k < w.length; k++) {
                Vectors.add(weights[j], whitenedTrend.vector(k)[j], w[k], count);
            }
        }
        return weights;
    }

    /** The mean and all that covariances need. */
    public KrigingPrediction predict(Columns<Reduced> x, double processVariance) {
        int count = x.count();
        int n = size();
        KernelPoints block = new KernelPoints(kernel, x);
        Pairs pairs = new Pairs(count);
        double[][] v = new double[n][count];
        for (int j = 0; j < n; j++) {
            block.addCovariance(v[j], points[j], pairs, count);
        }
        double[][] w = trend.at(x);
        double[] mean = new double[count];
        Vectors.combine(mean, alpha, v, 0, n, count);
        Vectors.combine(mean, beta, w, 0, beta.length, count);
        factor.solveInPlace(v, count);
        trendFactor.solveInPlace(w, count);
        for (int k = 0; k < w.length; k++) {
            Vectors.combine(w[k], Vectors.times(-1, whitenedTrend.vector(k)), v, 0, n, count);
        }
        // Only a kernel with polynomials has a fitted noise; the nugget of the others just keeps them factorable.
        return new KrigingPrediction(block, mean, v, w, processVariance, kernel.automatic() ? kernel.noise() : 0);
    }
}
