package io.sysrel.core.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every family, mixed, truncated and as an extreme, in one test of quantile against probability. */
class ComposedMarginalsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static List<Marginal> families() {
        double[] values = {0.5, 2, 9};
        double[] exceedance = {0.4, 1e-2, 1e-5};
        return List.of(
                Marginals.normal(3, 2),
                Marginals.lognormal(1, 0.5),
                Marginals.gumbel(4, 2),
                Marginals.gumbelMin(4, 2),
                Marginals.uniform(-1, 5),
                Marginals.exponential(0.5),
                Marginals.weibull(0.7, 3),
                Marginals.frechet(1.5, 3),
                Marginals.gamma(2.5, 2),
                Marginals.beta(2, 0.6, 0, 5),
                Marginals.triangular(0, 1, 5),
                Marginals.logistic(1, 2),
                Marginals.rayleigh(2),
                Marginals.gev(1, 2, 0.25),
                Marginals.gev(1, 2, -0.5),
                Marginals.generalizedPareto(1, 2, 0.3),
                Marginals.generalizedPareto(1, 2, -0.5),
                Marginals.student(2, 1, 2),
                Marginals.constant(5),
                Marginals.bernoulli(0.1),
                Marginals.poisson(3),
                Marginals.discrete(values, new double[] {0.5, 0.499, 0.001}),
                Marginals.tableOfExceedance(values, exceedance),
                Marginals.hazardCurve(values, exceedance, false),
                Marginals.hazardCurve(values, exceedance, true));
    }

    private static Marginal changed(Marginal marginal, int way, Random random) {
        return switch (way) {
            case 0 -> {
                double weight = Math.pow(10, -4 * random.nextDouble());
                Marginal other = families().get(random.nextInt(families().size()));
                yield Marginals.mixture(new double[] {weight, 1 - weight}, List.of(other, marginal));
            }
            case 1 -> {
                // The bounds lie on both sides of a value that the marginal has, which may be far in a tail.
                double inside = marginal.fromStandard(random.nextGaussian() * (random.nextBoolean() ? 1 : 4));
                double reach = 0.01 + Math.abs(inside);
                yield Marginals.truncated(
                        marginal,
                        random.nextInt(3) == 0 ? -INFINITY : inside - reach * (0.01 + random.nextDouble()),
                        random.nextInt(3) == 0 ? INFINITY : inside + reach * (0.01 + random.nextDouble()));
            }
            case 2 -> Marginals.maximumOf(marginal, Math.exp(7 * random.nextDouble()));
            default -> Marginals.minimumOf(marginal, Math.exp(7 * random.nextDouble()));
        };
    }

    @ParameterizedTest
    @MethodSource("families")
    void aQuantileHasItsProbability(Marginal family) {
        Random random = new Random(families().indexOf(family));
        for (int trial = 0; trial < 64; trial++) {
            Marginal marginal = family;
            // Every order of three changes.
            for (int way : new int[] {trial % 4, trial / 4 % 4, trial / 16}) {
                marginal = changed(marginal, way, random);
                double before = -INFINITY;
                for (double z : new double[] {-8.5, -6, -3.3, -1, 0.2, 2.4, 4.5, 6, 8.5}) {
                    double x = marginal.fromStandard(z);
                    double near = 1e-7 * Math.abs(x) + 1e-12;
                    assertThat(x).as("%s at %s", marginal, z).isFinite().isBetween(marginal.lower(), marginal.upper());
                    assertThat(x + near).as("%s at %s", marginal, z).isGreaterThanOrEqualTo(before);
                    assertThat(z)
                            .as("%s at %s", marginal, x)
                            .isBetween(marginal.toStandard(x - near) - 1e-5, marginal.toStandard(x + near) + 1e-5);
                    before = x;
                }
            }
        }
    }

    /** Beyond a far cut at the score c, a normal variable's excess is exponential with the mean 1 / c. */
    @Test
    void aCutMayLieAnywhereInATail() {
        Marginal normal = Marginals.normal(0, 1);
        Marginal mixed = Marginals.mixture(new double[] {0.5, 0.5}, List.of(normal, Marginals.normal(-1, 1)));
        for (Marginal whole : List.of(normal, mixed)) {
            for (double cut : new double[] {50, 2000}) {
                assertThat(Marginals.truncated(whole, cut, INFINITY).fromStandard(0) - cut)
                        .isCloseTo(Math.log(2) / cut, withinPercentage(0.1));
            }
            assertThat(Marginals.truncated(whole, -INFINITY, -1e9).fromStandard(1))
                    .isEqualTo(-1e9);
        }
        assertThat(Marginals.truncated(Marginals.gumbel(0, 1), -INFINITY, -800).fromStandard(1))
                .isEqualTo(-800);
    }

    @Test
    void theParetoAndTheHazardCurvesHaveTheirClosedForms() {
        double z = -StandardNormal.quantile(1e-4);
        assertThat(Marginals.generalizedPareto(2, 3, 0.25).fromStandard(z)).isCloseTo(110, withinPercentage(1e-8));
        assertThat(Marginals.generalizedPareto(2, 3, 0.25).mean()).isCloseTo(6, withinPercentage(1e-8));
        double[] values = {0.1, 10};
        Marginal cubic = Marginals.hazardCurve(values, new double[] {1e-1, 1e-7}, true);
        assertThat(cubic.fromStandard(z)).isCloseTo(1, withinPercentage(1e-8));
        assertThat(cubic.mean()).isCloseTo(1.5 * Math.cbrt(1e-4), withinPercentage(1e-6));
        assertThat(Marginals.hazardCurve(values, new double[] {1e-3, 1e-7}, true)
                        .std())
                .isInfinite();
        assertThat(Marginals.hazardCurve(values, new double[] {1e-1, 1e-7}, false)
                        .fromStandard(z))
                .isCloseTo(5.05, withinPercentage(1e-8));
    }
}
