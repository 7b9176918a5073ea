package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.StudentScores;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Gaussian and Student copulas: a spherical vector {@code y}, times the Cholesky factor of the correlation. Under
 * Student's, {@code y[k]} given those before it is a t with {@code nu + k} degrees of freedom, scaled by {@code
 * sqrt((nu + y[0]^2 + ... + y[k-1]^2) / (nu + k))}.
 */
final class EllipticalCopula extends Copula {

    private final double[][] factor;
    private final double nu;

    /** Empty for the Gaussian copula. */
    private final StudentScores[] conditionals;

    EllipticalCopula(Correlations.Factor correlation, double nu) {
        super(correlation.lower().length, correlation.repair());
        this.factor = correlation.lower();
        this.nu = nu;
        this.conditionals = IntStream.range(0, Double.isFinite(nu) ? factor.length : 0)
                .mapToObj(k -> new StudentScores(nu + k))
                .toArray(StudentScores[]::new);
    }

    @Override
    void toScores(double[][] u, double[][] z, int count) {
        if (conditionals.length == 0) {
            correlate(u, z, count);
            return;
        }
        double[] squares = new double[count];
        Arrays.fill(squares, nu);
        for (int k = 0; k < dimension(); k++) {
            for (int i = 0; i < count; i++) {
                double y = conditionals[k].value(u[k][i]) * Math.sqrt(squares[i] / (nu + k));
                squares[i] += y * y;
                z[k][i] = y;
            }
        }
        correlate(z, z, count);
        for (double[] column : z) {
            for (int i = 0; i < count; i++) {
                column[i] = conditionals[0].score(column[i]);
            }
        }
    }

    /** Works from the last row up, so that the result may overwrite the source. */
    private void correlate(double[][] source, double[][] result, int count) {
        for (int row = dimension() - 1; row >= 0; row--) {
            double[] sum = result[row];
            double[] own = source[row];
            double diagonal = factor[row][row];
            for (int i = 0; i < count; i++) {
                sum[i] = diagonal * own[i];
            }
            for (int k = 0; k < row; k++) {
                double weight = factor[row][k];
                double[] other = source[k];
                for (int i = 0; i < count; i++) {
                    sum[i] += weight * other[i];
                }
            }
        }
    }

    @Override
    double[] toIndependent(double[] z) {
        double[] y = new double[dimension()];
        for (int row = 0; row < y.length; row++) {
            double rest = conditionals.length == 0 ? z[row] : conditionals[0].value(z[row]);
            for (int k = 0; k < row; k++) {
                rest -= factor[row][k] * y[k];
            }
            y[row] = factor[row][row] == 0 ? 0 : rest / factor[row][row];
        }
        double squares = nu;
        for (int k = 0; k < conditionals.length; k++) {
            double own = y[k];
            y[k] = conditionals[k].score(own / Math.sqrt(squares / (nu + k)));
            squares += own * own;
        }
        return y;
    }
}
