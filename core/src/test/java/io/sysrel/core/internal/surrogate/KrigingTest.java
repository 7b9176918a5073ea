package io.sysrel.core.internal.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.StandardNormal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KrigingTest {

    private static final Polynomials HERMITE = new Polynomials(z -> z);

    private static double[][] rows(String kind) throws IOException {
        try (InputStream in = KrigingTest.class.getResourceAsStream("kriging.csv")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> line.startsWith(kind))
                    .map(line -> Arrays.stream(line.split(","))
                            .skip(1)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    @Test
    void meanVarianceAndCovarianceMatchOpenTurns() throws IOException {
        double[][] design = Vectors.columns(rows("design"), 4);
        double[][] test = Vectors.columns(rows("test"), 6);
        Trend linear = new Trend(new int[][] {{}, {0}, {1}, {2}}, Collections.nCopies(3, HERMITE));
        Kriging model =
                new Kriging(design, design[3], linear, Kernel.matern(new double[] {1 / 1.5, 1 / 4.0, 1 / 0.8}, 0));

        Prediction prediction = model.predict(test, 12, 1);

        assertThat(model.mean(test, 12)).containsExactly(test[3], within(1e-9));
        assertThat(prediction.mean()).containsExactly(test[3], within(1e-9));
        assertThat(prediction.variance()).containsExactly(test[4], within(1e-9));
        assertThat(prediction.covarianceWith(0)).containsExactly(test[5], within(1e-9));
    }

    @Test
    void theFastExponentialIsRightToRounding() {
        double[] a = Vectors.of(2000, s -> Math.pow(s / 30.0, 2));
        double[] decay = new double[a.length];
        Matern.decay(a, decay, a.length);
        assertThat(decay).containsExactly(Vectors.of(a.length, s -> Math.exp(-s / 30.0)), within(2e-15));
    }

    private static double[][] randomColumns(int dimension, int count, long seed) {
        return IntStream.range(0, dimension)
                .mapToObj(i -> new Seed(seed).and(i).normals(count))
                .toArray(double[][]::new);
    }

    private static double[] wavy(double[][] x) {
        return Vectors.of(x[0].length, s -> Math.sin(2 * x[0][s]) + x[1][s] * x[2][s]);
    }

    @Test
    void thePosteriorsGradientMatchesFiniteDifferences() {
        double[][] x = randomColumns(3, 20, 1);
        KernelPrior prior = KernelPrior.of(3, new double[] {1, 1, 0});
        double[] logs = Vectors.times(0.5, new Seed(2).normals(prior.start().length));
        double[] gradient = new double[logs.length];
        posterior(prior, x, logs, gradient);

        for (int k = 0; k < logs.length; k++) {
            double[] up = logs.clone();
            double[] down = logs.clone();
            up[k] += 1e-5;
            down[k] -= 1e-5;
            double slope = (posterior(prior, x, up, new double[logs.length])
                            - posterior(prior, x, down, new double[logs.length]))
                    / 2e-5;
            assertThat(gradient[k]).as("field %d", k).isCloseTo(slope, within(1e-6));
        }
        assertThat(prior.vector(prior.kernel(logs))).containsExactly(logs, within(1e-12));
    }

    private static double posterior(KernelPrior prior, double[][] x, double[] logs, double[] gradient) {
        return prior.posterior(
                logs, Likelihood.of(new Kriging(x, wavy(x), Trend.constant(), prior.kernel(logs)), true), gradient);
    }

    @Test
    void allWaysOfPredictingAgreeUnderTheFullKernel() {
        double[][] x = randomColumns(3, 30, 3);
        KernelPrior prior = KernelPrior.of(3, new double[] {0.6, 0, 0.8});
        Kriging model = new Kriging(x, wavy(x), Trend.constant(), prior.kernel(prior.start()));
        double[][] at = randomColumns(3, 5, 4);
        double[][] firstRepeated =
                Arrays.stream(at).map(column -> Vectors.filled(5, column[0])).toArray(double[][]::new);

        Prediction prediction = model.predict(at, 5, 2);

        assertThat(model.mean(at, 5)).containsExactly(prediction.mean(), within(1e-8));
        assertThat(prediction.covariance(model.predict(firstRepeated, 5, 2)))
                .containsExactly(prediction.covarianceWith(0), within(1e-8));
    }

    @Test
    void leaveOneOutEqualsRefittingWithoutTheRun() {
        double[][] x = randomColumns(3, 15, 5);
        double[] y = wavy(x);
        Kernel kernel = Kernel.matern(Vectors.filled(3, 0.5), 0);
        double[][] last =
                Arrays.stream(x).map(column -> new double[] {column[14]}).toArray(double[][]::new);

        double without = new Kriging(x, Arrays.copyOf(y, 14), Trend.constant(), kernel).mean(last, 1)[0];

        assertThat(new Kriging(x, y, Trend.constant(), kernel).leaveOneOutErrors()[14])
                .isCloseTo(y[14] - without, within(1e-8));
    }

    @Test
    void polynomialsAreHermitesAndLegendres() {
        double[] x = {-0.9, 0.2, 0.7};
        Polynomials legendre = new Polynomials(z -> 2 * StandardNormal.cdf(z) - 1);
        double[][] product = new Trend(new int[][] {{0, 0, 0}, {1, 1}, {0, 1, 1}}, List.of(HERMITE, legendre))
                .at(new double[][] {x, x}, 3);

        assertThat(product[0])
                .containsExactly(Vectors.of(3, s -> (Math.pow(x[s], 3) - 3 * x[s]) / Math.sqrt(6)), within(1e-10));
        assertThat(product[1])
                .containsExactly(Vectors.of(3, s -> Math.sqrt(5) * (3 * x[s] * x[s] - 1) / 2), within(1e-10));
        assertThat(product[2]).containsExactly(Vectors.of(3, s -> x[s] * product[1][s]), within(1e-10));
    }
}
