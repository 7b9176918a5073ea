package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Orthonormal;
import io.sysrel.core.internal.numeric.Triangular;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.Optional;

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

    final Kernel kernel;
    final Sites design;
    final Sites.Site[] sites;
    final double[] alpha;

    private final Trend trend;
    private final Triangular factor;
    private final Orthonormal whitenedTrend = new Orthonormal();
    private final Triangular trendFactor;
    private final double[] beta;
    private final double[] featureWeights;
    private final double residual;

    /**
     * Conditions on the design.
     *
     * @param x the design, by input
     * @throws ArithmeticException if the trend's terms are not independent on the design, or values overflow
     */
    public Kriging(double[][] x, double[] y, Trend trend, Kernel kernel) {
        int n = y.length;
        this.kernel = kernel;
        this.trend = trend;
        design = new Sites(kernel, x, n);
        sites = new Sites.Site[n];
        for (int j = 0; j < n; j++) {
            sites[j] = design.site(j);
        }
        factor = factorise();
        for (double[] term : trend.at(x, n)) {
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
        featureWeights = Vectors.of(design.features.length, i -> Vectors.dot(design.features[i], alpha));
    }

    private Triangular factorise() {
        int n = sites.length;
        double[][] matrix = new double[n][n];
        double[] diagonal = new double[n];
        Sites.Work work = new Sites.Work(n);
        for (int i = 0; i < n; i++) {
            design.addCovariance(matrix[i], sites[i], work, i + 1);
            diagonal[i] = matrix[i][i];
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        for (double jitter = FIRST_JITTER; jitter < 1; jitter *= 100) {
            for (int i = 0; i < n; i++) {
                matrix[i][i] = diagonal[i] * (1 + jitter) + kernel.noise();
            }
            Optional<Triangular> cholesky = Triangular.cholesky(matrix);
            if (cholesky.isPresent()) {
                return cholesky.get();
            }
        }
        throw new ArithmeticException("the design's covariance is not finite");
    }

    public int size() {
        return sites.length;
    }

    int trendSize() {
        return beta.length;
    }

    /** {@code (y - F beta)' K^-1 (y - F beta)}; over the design's size it is the likeliest process variance. */
    public double residual() {
        return residual;
    }

    /** Half of {@code log |K|}, and of {@code log |F' K^-1 F|} too for the restricted likelihood. */
    double halfLogDeterminant(boolean restricted) {
        return factor.logDeterminant() + (restricted ? trendFactor.logDeterminant() : 0);
    }

    /** The lower triangle of {@code K^-1}; if restricted, less the part that the trend explains. */
    double[][] precision(boolean restricted) {
        double[][] precision = factor.inverseOfProduct();
        for (int k = 0; restricted && k < beta.length; k++) {
            double[] explained = factor.solveTransposed(whitenedTrend.vector(k));
            for (int i = 0; i < precision.length; i++) {
                Vectors.add(precision[i], -explained[i], explained, i + 1);
            }
        }
        return precision;
    }

    /** Each run's value less its prediction from the others (Dubrule 1983). */
    double[] leaveOneOutErrors() {
        double[][] precision = precision(true);
        return Vectors.of(size(), i -> precision[i][i] > 0 ? alpha[i] / precision[i][i] : 0);
    }

    /** The mean alone, which needs no triangular solve. */
    public double[] mean(double[][] x, int count) {
        Sites block = new Sites(kernel, x, count);
        Sites.Work work = new Sites.Work(count);
        double[] mean = new double[count];
        for (int j = 0; j < sites.length; j++) {
            block.addImplicit(mean, alpha[j], sites[j], work, count);
            block.addRidge(mean, alpha[j], sites[j], work, count);
        }
        Vectors.combine(mean, featureWeights, block.features, 0, featureWeights.length, count);
        Vectors.combine(mean, beta, trend.at(x, count), 0, beta.length, count);
        return mean;
    }

    /** The mean and all that covariances need; these come multiplied by {@code variance}. */
    public Prediction predict(double[][] x, int count, double variance) {
        int n = size();
        Sites block = new Sites(kernel, x, count);
        Sites.Work work = new Sites.Work(count);
        double[][] v = new double[n][count];
        for (int j = 0; j < n; j++) {
            block.addCovariance(v[j], sites[j], work, count);
        }
        double[][] w = trend.at(x, count);
        double[] mean = new double[count];
        Vectors.combine(mean, alpha, v, 0, n, count);
        Vectors.combine(mean, beta, w, 0, beta.length, count);
        factor.solveInPlace(v, count);
        trendFactor.solveInPlace(w, count);
        for (int k = 0; k < w.length; k++) {
            Vectors.combine(w[k], Vectors.times(-1, whitenedTrend.vector(k)), v, 0, n, count);
        }
        return new Prediction(block, mean, v, w, variance, kernel.hasPolynomials() ? kernel.noise() : 0);
    }
}
