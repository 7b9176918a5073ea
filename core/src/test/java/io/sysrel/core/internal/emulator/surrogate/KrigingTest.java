package io.sysrel.core.internal.emulator.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.emulator.kernel.Hyperparameter;
import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kernel.KernelGradient;
import io.sysrel.core.internal.emulator.kernel.KernelPrior;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Likelihood;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.OrthonormalPolynomials;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class KrigingTest {

    private static final OrthonormalPolynomials HERMITE = new OrthonormalPolynomials(z -> z);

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
        Columns<Reduced> design = new Rows<Reduced>(rows("design")).columns(4);
        Columns<Reduced> test = new Rows<Reduced>(rows("test")).columns(6);
        Trend linear = new Trend(new int[][] {{}, {0}, {1}, {2}}, Collections.nCopies(3, HERMITE));
        Kriging model =
                new Kriging(design, design.get(3), linear, Kernel.matern(new double[] {1 / 1.5, 1 / 4.0, 1 / 0.8}, 0));

        Prediction prediction = model.predict(test, 1);

        assertThat(model.mean(test)).containsExactly(test.get(3), within(1e-9));
        assertThat(prediction.mean()).containsExactly(test.get(3), within(1e-9));
        assertThat(prediction.variance()).containsExactly(test.get(4), within(1e-9));
        assertThat(prediction.covarianceWith(0)).containsExactly(test.get(5), within(1e-9));
    }

    private static Columns<Reduced> randomColumns(int dimension, int count, long seed) {
        return Columns.of(dimension, count, i -> new Seed(seed).and(i).normals(count));
    }

    private static double[] wavy(Columns<Reduced> x) {
        return Vectors.of(x.count(), s -> Math.sin(2 * x.get(0)[s]) + x.get(1)[s] * x.get(2)[s]);
    }

    @Test
    void thePosteriorsGradientMatchesFiniteDifferences() {
        Columns<Reduced> x = randomColumns(3, 20, 1);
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
        KernelGradient full = new Kriging(x, wavy(x), Trend.constant(), prior.kernel(logs))
                .restrictedLikelihood()
                .gradient();
        assertThat(Hyperparameter.values())
                .as("the kernel tested has every term")
                .noneMatch(each -> full.byLog(each) == 0);
        assertThat(prior.vector(prior.kernel(logs))).containsExactly(logs, within(1e-12));
    }

    private static double posterior(KernelPrior prior, Columns<Reduced> x, double[] logs, double[] gradient) {
        Likelihood likelihood = new Kriging(x, wavy(x), Trend.constant(), prior.kernel(logs)).restrictedLikelihood();
        return prior.posterior(logs, likelihood.value(), likelihood.gradient(), gradient);
    }

    @Test
    void allWaysOfPredictingAgreeUnderTheFullKernel() {
        Columns<Reduced> x = randomColumns(3, 30, 3);
        KernelPrior prior = KernelPrior.of(3, new double[] {0.6, 0, 0.8});
        Kriging model = new Kriging(x, wavy(x), Trend.constant(), prior.kernel(prior.start()));
        Columns<Reduced> at = randomColumns(3, 5, 4);
        Columns<Reduced> firstRepeated = Columns.of(3, 5, i -> Vectors.filled(5, at.get(i)[0]));

        Prediction prediction = model.predict(at, 2);

        assertThat(model.mean(at)).containsExactly(prediction.mean(), within(1e-8));
        assertThat(prediction.covariance(model.predict(firstRepeated, 2)))
                .containsExactly(prediction.covarianceWith(0), within(1e-8));
    }

    @Test
    void leaveOneOutEqualsRefittingWithoutTheRun() {
        Columns<Reduced> x = randomColumns(3, 15, 5);
        double[] y = wavy(x);
        Kernel kernel = Kernel.matern(Vectors.filled(3, 0.5), 0);
        Columns<Reduced> last = Columns.of(3, 1, i -> new double[] {x.get(i)[14]});

        double without = new Kriging(new Columns<>(x.values(), 14), Arrays.copyOf(y, 14), Trend.constant(), kernel)
                .mean(last)[0];

        assertThat(new Kriging(x, y, Trend.constant(), kernel).leaveOneOutErrors()[14])
                .isCloseTo(y[14] - without, within(1e-8));
    }

    @Test
    void polynomialsAreHermitesAndLegendres() {
        double[] x = {-0.9, 0.2, 0.7};
        OrthonormalPolynomials legendre = new OrthonormalPolynomials(z -> 2 * StandardNormal.cdf(z) - 1);
        double[][] product = new Trend(new int[][] {{0, 0, 0}, {1, 1}, {0, 1, 1}}, List.of(HERMITE, legendre))
                .at(new Columns<>(new double[][] {x, x}, 3));

        assertThat(product[0])
                .containsExactly(Vectors.of(3, s -> (Math.pow(x[s], 3) - 3 * x[s]) / Math.sqrt(6)), within(1e-10));
        assertThat(product[1])
                .containsExactly(Vectors.of(3, s -> Math.sqrt(5) * (3 * x[s] * x[s] - 1) / 2), within(1e-10));
        assertThat(product[2]).containsExactly(Vectors.of(3, s -> x[s] * product[1][s]), within(1e-10));
    }
}
