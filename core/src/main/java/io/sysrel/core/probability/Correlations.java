package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.probability.InconsistentCorrelations;
import io.sysrel.core.internal.math.probability.NearestCorrelation;
import io.sysrel.core.internal.math.probability.Roots;
import io.sysrel.core.internal.math.probability.Stratified;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Checks correlation matrices, converts them to those of normal scores, and gives their lower Cholesky factors. */
final class Correlations {

    /** What a matrix printed by another program may be off by. */
    private static final double ROUNDING = 1e-9;

    /** A pivot below this is a singular matrix that rounding has left barely positive. */
    private static final double SMALLEST_PIVOT = 1e-13;

    /** Enough for a lognormal with a coefficient of variation of 100. */
    private static final int HERMITE_TERMS = 60;

    /** Correlations rounded to two decimals need less repair than this; a matrix that needs more is mistaken. */
    private static final double LARGEST_REPAIR = 0.02;

    /** What the Hermite series may lack of a linear correlation at its very limit. */
    private static final double SERIES_ERROR = 1e-6;

    private Correlations() {}

    /** @param repair the largest change to a correlation of the scores; zero if only round-off was mended */
    record Factor(double[][] lower, double repair) {}

    private interface Conversion {
        double ofScores(int row, int column);
    }

    static Factor factor(String name, double[][] matrix) {
        return factor(name, matrix, (row, column) -> matrix[row][column]);
    }

    static Factor factorOfSpearman(double[][] matrix) {
        return factor("spearman", matrix, (row, column) -> 2 * Math.sin(Math.PI / 6 * matrix[row][column]));
    }

    /** By Mehler's formula, the linear correlation is {@code sum a[k] b[k] r^k} over the Hermite coefficients. */
    static Factor factorOfPearson(double[][] matrix, List<Marginal> marginals) {
        if (marginals.size() != matrix.length) {
            throw new IllegalArgumentException(
                    "pearson must have one row for each of the " + marginals.size() + " inputs; got " + matrix.length);
        }
        List<double[]> series = marginals.stream().map(Correlations::hermite).toList();
        return factor("pearson", matrix, (row, column) -> {
            DoubleUnaryOperator pearson = r -> {
                double sum = 0;
                for (int k = HERMITE_TERMS - 1; k > 0; k--) {
                    sum = (sum + series.get(row)[k] * series.get(column)[k]) * r;
                }
                return sum;
            };
            double wanted = matrix[row][column];
            double least = pearson.applyAsDouble(-1);
            double most = pearson.applyAsDouble(1);
            Parameters.require(
                    least - SERIES_ERROR < wanted && wanted < most + SERIES_ERROR,
                    "pearson",
                    String.format(
                            Locale.ROOT,
                            "lie between %.4f and %.4f %s, as no other is possible for these two marginals",
                            least,
                            most,
                            place(row, column)),
                    wanted);
            if (wanted <= least || wanted >= most || Math.abs(wanted) == 1) {
                return Math.signum(wanted);
            }
            return wanted == 0 ? 0 : Roots.between(pearson, wanted, -1, 1);
        });
    }

    /** The coefficients of the standardised marginal in the orthonormal Hermite polynomials of its score. */
    private static double[] hermite(Marginal marginal) {
        double mean = marginal.mean();
        double std = marginal.std();
        if (!(Double.isFinite(std) && std > 0) || (marginal instanceof Stratified strata && strata.discrete())) {
            throw new IllegalArgumentException(
                    "pearson needs continuous inputs that have a variance; use correlation, or for a heavy tail spearman");
        }
        double[] coefficients = new double[HERMITE_TERMS];
        double step = 1.0 / 32;
        for (int i = -640; i <= 640; i++) {
            double z = i * step;
            double mass = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
            double value = mass * (marginal.fromStandard(z) - mean) / std;
            double previous = 0;
            double current = 1;
            for (int k = 0; k < HERMITE_TERMS; k++) {
                coefficients[k] += value * current;
                double next = (z * current - Math.sqrt(k) * previous) / Math.sqrt(k + 1.0);
                previous = current;
                current = next;
            }
        }
        return coefficients;
    }

    private static Factor factor(String name, double[][] matrix, Conversion conversion) {
        int size = matrix.length;
        for (double[] row : matrix) {
            if (row.length != size) {
                throw new IllegalArgumentException(
                        name + " must be square; it has " + size + " rows, and one of " + row.length + " numbers");
            }
        }
        double[][] scores = new double[size][size];
        for (int row = 0; row < size; row++) {
            double diagonal = matrix[row][row];
            Parameters.require(Math.abs(diagonal - 1) <= ROUNDING, name, "have 1 " + place(row, row), diagonal);
            scores[row][row] = 1;
            for (int column = 0; column < row; column++) {
                double value = matrix[row][column];
                if (!(Math.abs(value) <= 1 + ROUNDING)) {
                    Parameters.require(false, name, "lie between -1 and 1 " + place(row, column), value);
                }
                if (!(Math.abs(value - matrix[column][row]) <= ROUNDING)) {
                    throw new IllegalArgumentException(name + " must be symmetric; it has " + value + " "
                            + place(row, column) + " but " + matrix[column][row] + " opposite");
                }
                scores[row][column] = conversion.ofScores(row, column);
                scores[column][row] = scores[row][column];
            }
        }
        return Triangular.cholesky(scores)
                .map(Triangular::toSquare)
                .filter(lower -> IntStream.range(0, size).allMatch(i -> lower[i][i] * lower[i][i] > SMALLEST_PIVOT))
                .map(lower -> new Factor(lower, 0))
                .orElseGet(() -> repaired(name, scores));
    }

    private static Factor repaired(String name, double[][] scores) {
        double[][] lower = NearestCorrelation.factor(scores);
        double change = NearestCorrelation.largestChange(scores, lower);
        if (!(change <= LARGEST_REPAIR)) {
            throw new InconsistentCorrelations(name, NearestCorrelation.culprits(scores));
        }
        return new Factor(lower, change > ROUNDING ? change : 0);
    }

    private static String place(int row, int column) {
        return "in row " + (row + 1) + ", column " + (column + 1);
    }
}
