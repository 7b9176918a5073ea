package io.sysrel.core.internal.math.numeric;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * A lower triangular matrix L. ojAlgo factors it; the solves and the inverse are our own loops, which
 * {@code LinearAlgebraBenchmark} shows to be faster.
 */
public final class Triangular {

    static {
        Algebra.silence();
    }

    private final double[][] rows;

    /** Row {@code i} needs its first {@code i + 1} elements. */
    public Triangular(double[][] rows) {
        this.rows = rows;
    }

    /** A diagonal element of a matrix, as a jitter raises it. */
    public interface Raised {
        double at(int row, double jitter);
    }

    /** The factor of a correlation matrix that may be singular, with a jitter added that grows tenfold until that will do. */
    public static Triangular ofSemidefinite(double[][] matrix, double firstJitter) {
        double[][] copy = Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
        return jittered(copy, firstJitter, 10, (row, jitter) -> matrix[row][row] + jitter)
                .orElseThrow(() -> new ArithmeticException("the correlations are not finite"));
    }

    /**
     * The factor of a matrix under the least of some growing jitters that makes it definite. Its diagonal is overwritten. A
     * jitter as large as its size makes any matrix of correlations definite, so the search ends there.
     */
    public static Optional<Triangular> jittered(double[][] matrix, double firstJitter, double growth, Raised diagonal) {
        Optional<Triangular> factor = Optional.empty();
        for (double jitter = firstJitter;
                factor.isEmpty() && jitter <= growth * (matrix.length + 1);
                jitter *= growth) {
            for (int i = 0; i < matrix.length; i++) {
                matrix[i][i] = diagonal.at(i, jitter);
            }
            factor = cholesky(matrix);
        }
        return factor;
    }

    /** The L with {@code L L' = matrix}, or nothing where the matrix is not numerically positive definite. */
    public static Optional<Triangular> cholesky(double[][] matrix) {
        RawStore store = RawStore.wrap(matrix);
        Cholesky<Double> cholesky = Cholesky.R064.make(store);
        if (!cholesky.decompose(store)) {
            return Optional.empty();
        }
        MatrixStore<Double> lower = cholesky.getL();
        double[][] rows = new double[matrix.length][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = new double[i + 1];
            for (int j = 0; j <= i; j++) {
                rows[i][j] = lower.doubleValue(i, j);
            }
            if (!(rows[i][i] > 0 && Double.isFinite(rows[i][i]))) {
                return Optional.empty();
            }
        }
        return Optional.of(new Triangular(rows));
    }

    /** L with the zeros above its diagonal. */
    public double[][] toSquare() {
        return Arrays.stream(rows).map(row -> Arrays.copyOf(row, rows.length)).toArray(double[][]::new);
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += Math.log(rows[i][i]);
        }
        return sum;
    }

    /** {@code L b}. */
    public double[] times(double[] b) {
        return Vectors.of(rows.length, i -> Vectors.dot(Arrays.copyOf(rows[i], i + 1), b));
    }

    /** {@code factor L B}, where {@code b[i]} is row i of B. */
    public double[][] times(double[][] b, double factor) {
        double[][] product = new double[rows.length][b[0].length];
        for (int i = 0; i < rows.length; i++) {
            Vectors.combine(product[i], Vectors.times(factor, rows[i]), b, 0, i + 1, b[0].length);
        }
        return product;
    }

    /** {@code L^-1 b}. */
    public double[] solve(double[] b) {
        double[] x = new double[rows.length];
        for (int i = 0; i < x.length; i++) {
            double rest = b[i];
            for (int j = 0; j < i; j++) {
                rest -= rows[i][j] * x[j];
            }
            x[i] = rest / rows[i][i];
        }
        return x;
    }

    /** {@code L'^-1 b}. */
    public double[] solveTransposed(double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            Vectors.add(x, -x[i], rows[i], i);
        }
        return x;
    }

    /** Replaces B by {@code L^-1 B}, where {@code b[i]} is row i of B and has {@code count} columns. */
    public void solveInPlace(double[][] b, int count) {
        for (int i = 0; i < rows.length; i++) {
            eliminate(b, i, count);
        }
    }

    private void eliminate(double[][] b, int i, int count) {
        scale(b[i], -1, count);
        Vectors.combine(b[i], rows[i], b, 0, i, count);
        scale(b[i], -1 / rows[i][i], count);
    }

    private static void scale(double[] a, double factor, int count) {
        for (int s = 0; s < count; s++) {
            a[s] *= factor;
        }
    }

    /** The lower triangle of {@code (L L')^-1}. */
    public double[][] inverseOfProduct() {
        int n = rows.length;
        double[][] inverse = new double[n][n];
        for (int i = 0; i < n; i++) {
            inverse[i][i] = 1;
            eliminate(inverse, i, i + 1);
        }
        double[][] product = new double[n][];
        double[] column = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = i; j < n; j++) {
                column[j] = inverse[j][i];
            }
            product[i] = new double[i + 1];
            Vectors.combine(product[i], column, inverse, i, n, i + 1);
        }
        return product;
    }
}
