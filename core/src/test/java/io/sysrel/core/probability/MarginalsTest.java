package io.sysrel.core.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One suite for every family, against the values of src/test/reference/probability.py. */
class MarginalsTest {

    private static final double[] SCORES = {-12, -9, -6, -2.3, -0.4, 0.7, 3.1, 6, 9, 12};
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Marginal named(String name) {
        return switch (name) {
            case "normal" -> Marginals.normal(3, 2);
            case "lognormal" -> Marginals.lognormal(1, 0.5);
            case "gumbel" -> Marginals.gumbel(10, 2);
            case "gumbel-min" -> Marginals.gumbelMin(10, 2);
            case "uniform" -> Marginals.uniform(-4, 0);
            case "exponential" -> Marginals.exponential(4);
            case "weibull" -> Marginals.weibull(2.5, 3);
            case "frechet" -> Marginals.frechet(4, 3);
            case "gamma" -> Marginals.gamma(0.5, 2);
            case "gamma-narrow" -> Marginals.gamma(400, 2);
            case "beta" -> Marginals.beta(2, 5, 0, 3);
            case "beta-u-shaped" -> Marginals.beta(0.5, 0.75, -1, 0);
            case "triangular" -> Marginals.triangular(0, 1, 4);
            case "triangular-falling" -> Marginals.triangular(0, 0, 4);
            case "logistic" -> Marginals.logistic(1, 2);
            case "rayleigh" -> Marginals.rayleigh(2);
            case "gev-heavy" -> Marginals.gev(1, 2, 0.25);
            case "gev-bounded" -> Marginals.gev(1, 2, -0.25);
            case "student" -> Marginals.student(3, 1, 2);
            case "normal-positive" -> Marginals.truncated(Marginals.normal(1, 1), 0, INFINITY);
            case "normal-far-slice" -> Marginals.truncated(Marginals.normal(0, 1), 8, 9);
            case "lognormal-shifted" -> Marginals.shifted(Marginals.lognormal(1, 0.5), -2);
            case "largest-of-50" -> Marginals.maximumOf(Marginals.gamma(4, 0.25), 50);
            case "smallest-of-7" -> Marginals.minimumOf(Marginals.normal(3, 2), 7);
            case "mixture" ->
                Marginals.mixture(
                        new double[] {0.99, 0.01}, List.of(Marginals.normal(60, 9), Marginals.normal(32, 12)));
            case "mixture-apart" ->
                Marginals.mixture(
                        new double[] {0.3, 0.7}, List.of(Marginals.lognormal(-9, 0.5), Marginals.lognormal(1, 0.1)));
            case "table" -> Marginals.tableOfExceedance(new double[] {2, 3, 4}, new double[] {0.1, 0.01, 1e-4});
            default -> throw new IllegalArgumentException(name);
        };
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "marginals.csv", numLinesToSkip = 1)
    void matchesOutsideQuantilesAndMoments(ArgumentsAccessor row) {
        Marginal marginal = named(row.getString(0));
        assertThat(marginal.mean()).isCloseTo(row.getDouble(1), withinPercentage(1e-7));
        assertThat(marginal.std()).isCloseTo(row.getDouble(2), withinPercentage(1e-7));
        // Next to a cut, the distance to it is good to seven digits; everything else is good to ten.
        double tolerance = row.getString(0).equals("normal-positive") ? 1e-7 : 1e-10;
        for (int k = 0; k < SCORES.length; k++) {
            double x = row.getDouble(3 + k);
            assertThat(marginal.fromStandard(SCORES[k])).isCloseTo(x, within(tolerance * Math.abs(x)));
            if (Math.abs(SCORES[k]) < 5) {
                assertThat(Untabulated.quantile(marginal, SCORES[k])).isCloseTo(x, within(tolerance * Math.abs(x)));
            }
            double toBound = Math.min(x - marginal.lower(), marginal.upper() - x);
            if (toBound > 1e-7 * Math.abs(x)) {
                assertThat(marginal.toStandard(x)).isCloseTo(SCORES[k], within(1e-7));
            }
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "marginals.csv", numLinesToSkip = 1)
    void isFiniteMonotoneAndInsideItsSupportFarOut(ArgumentsAccessor row) {
        Marginal marginal = named(row.getString(0));
        double[] z =
                IntStream.rangeClosed(-1000, 1000).mapToDouble(i -> i * 0.025).toArray();
        double[] x = new double[z.length];
        marginal.fromStandard(z, x, z.length);
        assertThat(x).isSorted();
        for (int i = 0; i < z.length; i++) {
            assertThat(x[i]).isFinite().isBetween(marginal.lower(), marginal.upper());
            assertThat(x[i]).isEqualTo(marginal.fromStandard(z[i]));
        }
        assertThat(marginal.toStandard(marginal.lower())).isEqualTo(-INFINITY);
        assertThat(marginal.toStandard(marginal.upper())).isEqualTo(INFINITY);
        assertThat(marginal).isEqualTo(named(row.getString(0))).hasSameHashCodeAs(named(row.getString(0)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.01, 0.3, 0.8})
    void hasTheMomentsAskedFor(double cov) {
        for (double mean : new double[] {1e-9, 2e11}) {
            double std = cov * mean;
            for (Marginal marginal : List.of(
                    Marginals.lognormalOfMoments(mean, std),
                    Marginals.weibullOfMoments(mean, std),
                    Marginals.gammaOfMoments(mean, std),
                    Marginals.frechetOfMoments(mean, std),
                    Marginals.betaOfMoments(mean, std, 0, 3 * mean),
                    Marginals.withMoments(Marginals.gumbelMin(0, 1), mean, std),
                    Marginals.withMoments(Marginals.gev(0, 1, 0.1), mean, std))) {
                double first = 0;
                double second = 0;
                for (int i = -160; i <= 160; i++) {
                    double z = i / 8.0;
                    double mass = Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / 8;
                    double deviation = (marginal.fromStandard(z) - mean) / std;
                    first += mass * deviation;
                    second += mass * deviation * deviation;
                }
                assertThat(first).as("%s", marginal).isCloseTo(0, within(1e-6));
                assertThat(second).as("%s", marginal).isCloseTo(1, within(1e-6));
            }
        }
    }

    @Test
    void tailsThatUnderflowMatchClosedForms() {
        // Beta(a, 1) has F = x^a, and Gamma(1) has 1 - F = exp(-x). The logarithm is of Phi(-45).
        double logTail = -1017.2260942419524;
        assertThat(Marginals.beta(1e6, 1, 0, 1).fromStandard(-45)).isCloseTo(Math.exp(logTail / 1e6), within(1e-12));
        assertThat(Marginals.gamma(1, 1).fromStandard(45)).isCloseTo(-logTail, within(1e-9));
        for (double nu : new double[] {1e9, 1e15}) {
            assertThat(Marginals.student(nu, 0, 1).fromStandard(8)).isCloseTo(8 + (512 + 8) / (4 * nu), within(1e-10));
        }
    }

    @Test
    void heavyTailsHaveMomentsOnlyOnceCutOff() {
        Marginal cauchy = Marginals.student(1, 0, 1);
        assertThat(Marginals.truncated(cauchy, 0, INFINITY).mean()).isEqualTo(INFINITY);
        assertThat(Marginals.truncated(cauchy, 0, 1).mean()).isCloseTo(2 * Math.log(2) / Math.PI, within(1e-9));
    }

    @Test
    void namesTheParameterThatIsWrong() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Marginals.normal(1, -0.3))
                .withMessage("std must be positive; got -0.3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Marginals.truncated(Marginals.lognormal(0, 1), -2, -1))
                .withMessage("truncate must leave some probability; the input lies between 0.0 and Infinity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Marginals.truncated(Marginals.poisson(3), 1.2, 1.8))
                .withMessage("truncate must leave some probability; there is none between 1.2 and 1.8");
    }
}
