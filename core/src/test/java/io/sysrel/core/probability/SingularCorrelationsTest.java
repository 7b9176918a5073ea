package io.sysrel.core.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SingularCorrelationsTest {

    private static double[][] matrix(int size, DoubleBinaryOperator entry) {
        return IntStream.range(0, size)
                .mapToObj(i -> Vectors.of(size, j -> entry.applyAsDouble(i, j)))
                .toArray(double[][]::new);
    }

    /** The scores of unit vectors are the columns of the factor. */
    private static double[][] correlationsOf(Copula copula) {
        int d = copula.dimension();
        double[][] factor = new double[d][d];
        copula.toScores(matrix(d, (i, j) -> i == j ? 1 : 0), factor, d);
        return matrix(d, (i, j) -> Vectors.dot(factor[(int) i], factor[(int) j]));
    }

    private static double largestGap(double[][] a, double[][] b) {
        return IntStream.range(0, a.length * a.length)
                .mapToDouble(k -> Math.abs(a[k / a.length][k % a.length] - b[k / a.length][k % a.length]))
                .max()
                .orElseThrow();
    }

    @Test
    void aSmoothFieldIsSingularToRoundOffAndIsKeptAsItIs() {
        double[][] field = matrix(60, (i, j) -> Math.exp(-Math.pow((i - j) / 9, 2)));
        Copula copula = Copula.gaussian(field);
        assertThat(copula.largestRepair()).isZero();
        assertThat(largestGap(correlationsOf(copula), field)).isLessThan(1e-9);
    }

    @Test
    void aRoundedFieldIsRepairedByAboutItsRoundingAndSaysByHowMuch() {
        double[][] rounded = matrix(40, (i, j) -> Math.rint(100 * Math.exp(-Math.pow((i - j) / 9, 2))) / 100);
        Copula copula = Copula.gaussian(rounded);
        assertThat(copula.largestRepair())
                .isBetween(0.001, 0.01)
                .isCloseTo(largestGap(correlationsOf(copula), rounded), within(1e-12));
    }

    @Test
    void aCorrelationOfOneMakesAnExactCopy() {
        double[][] copies = {{1, 0.5, -1}, {0.5, 1, -0.5}, {-1, -0.5, 1}};
        for (Copula copula : List.of(Copula.gaussian(copies), Copula.student(copies, 4))) {
            double[][] z = new double[3][1];
            copula.toScores(new double[][] {{1.3}, {-0.7}, {2}}, z, 1);
            assertThat(z[2][0]).isEqualTo(-z[0][0]);
        }
    }

    @Test
    void anInconsistentMatrixIsRefusedByItsCulprits() {
        double[][] matrix = matrix(8, (i, j) -> i == j ? 1 : 0.05);
        matrix[1][4] = matrix[4][1] = matrix[4][6] = matrix[6][4] = 0.9;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Copula.gaussian(matrix))
                .withMessageContaining("among row 2, row 5, row 7 cannot");
    }
}
