package io.sysrel.core.internal.math.probability;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Factors a correlation matrix that is singular or slightly indefinite, by changing it as little as can be. */
public final class NearestCorrelation {
    /** A correlation this near to 1 or -1 makes one input a copy of another. */
    private static final double PERFECT = 1 - 1e-12;

    /** Added to the diagonal so that a singular matrix factors; raised tenfold until it does. */
    private static final double FIRST_JITTER = 1e-13;

    /** An eigenvalue above this is zero but for round-off. */
    private static final double ROUND_OFF = -1e-9;

    /** Projections converge within so many. Each costs the cube of the size, so a large matrix gets fewer. */
    private static final int MOST_PROJECTIONS = 30;

    private static final double WORK = 3e8;

    private NearestCorrelation() {}

    /** The lower Cholesky factor. An input that copies an earlier one does so exactly, and has a zero on the diagonal. */
    public static double[][] factor(double[][] matrix) {
        int size = matrix.length;
        int[] original = new int[size];
        for (int row = 0; row < size; row++) {
            int self = row;
            original[row] = IntStream.range(0, row)
                    .filter(other -> original[other] == other && Math.abs(matrix[self][other]) >= PERFECT)
                    .findFirst()
                    .orElse(row);
        }
        int[] distinct =
                IntStream.range(0, size).filter(row -> original[row] == row).toArray();
        double[][] own = Triangular.ofSemidefinite(nearest(part(matrix, distinct)), FIRST_JITTER)
                .toSquare();
        double[][] lower = new double[size][size];
        for (int row = 0; row < size; row++) {
            double[] source = own[Arrays.binarySearch(distinct, original[row])];
            double scale = Math.signum(matrix[row][original[row]]) / Vectors.norm(source);
            for (int k = 0; k < distinct.length; k++) {
                lower[row][distinct[k]] = scale * source[k];
            }
        }
        return lower;
    }

    /** The most by which a factor's correlations differ from a matrix's. */
    public static double largestChange(double[][] matrix, double[][] factor) {
        double largest = 0;
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < row; column++) {
                largest = Math.max(largest, Math.abs(Vectors.dot(factor[row], factor[column]) - matrix[row][column]));
            }
        }
        return largest;
    }

    /**
     * Few rows that are inconsistent among themselves: those that weigh most in the direction of negative variance, until
     * they make half of that variance alone.
     */
    public static int[] culprits(double[][] matrix) {
        Algebra.Axis worst = least(matrix);
        int[] ranked = Vectors.order(matrix.length, row -> -Math.abs(worst.direction()[row]));
        int count = Math.min(3, ranked.length);
        while (count < ranked.length
                && least(part(matrix, Arrays.copyOf(ranked, count))).variance() > worst.variance() / 2) {
            count = Math.min(ranked.length, count + 1 + count / 8);
        }
        return IntStream.of(ranked).limit(count).sorted().toArray();
    }

    private static Algebra.Axis least(double[][] matrix) {
        return Algebra.principalAxes(copy(matrix)).get(matrix.length - 1);
    }

    /** Higham's (2002) alternating projections. The result is semidefinite, and its diagonal nearly one. */
    private static double[][] nearest(double[][] matrix) {
        int size = matrix.length;
        double[][] shifted = copy(matrix);
        double[][] positive = withoutNegativePart(shifted);
        double projections = Math.min(MOST_PROJECTIONS, WORK / Math.pow(size, 3));
        for (int done = 1; done < projections; done++) {
            double off = 0;
            for (int i = 0; i < size; i++) {
                // With Dykstra's correction, only the diagonal differs from one projection to the next.
                shifted[i][i] += 1 - positive[i][i];
                off = Math.min(off, 1 - positive[i][i]);
            }
            if (off > ROUND_OFF) {
                break;
            }
            positive = withoutNegativePart(shifted);
        }
        return positive;
    }

    private static double[][] withoutNegativePart(double[][] matrix) {
        double[][] positive = copy(matrix);
        for (Algebra.Axis axis : Algebra.principalAxes(copy(matrix))) {
            for (int i = 0; axis.variance() < 0 && i < matrix.length; i++) {
                Vectors.add(positive[i], -axis.variance() * axis.direction()[i], axis.direction(), matrix.length);
            }
        }
        return positive;
    }

    private static double[][] part(double[][] matrix, int[] rows) {
        return IntStream.of(rows)
                .mapToObj(row -> Vectors.of(rows.length, k -> matrix[row][rows[k]]))
                .toArray(double[][]::new);
    }

    private static double[][] copy(double[][] matrix) {
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }
}
