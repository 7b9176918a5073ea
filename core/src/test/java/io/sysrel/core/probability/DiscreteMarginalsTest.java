package io.sysrel.core.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Marginals with values that have a probability of their own, against the values of src/test/reference/probability.py. */
class DiscreteMarginalsTest {
    private static final double[] SCORES = {-12, -9, -6, -2.3, -0.4, 0.7, 3.1, 6, 9, 12};

    private static Marginal named(String name) {
        return switch (name) {
            case "bernoulli" -> Marginals.bernoulli(0.002);
            case "poisson-rare" -> Marginals.poisson(1e-3);
            case "poisson" -> Marginals.poisson(3.5);
            case "poisson-large" -> Marginals.poisson(900);
            case "discrete" -> Marginals.discrete(new double[] {7, 1, 2}, new double[] {0.01, 0.9, 0.09});
            case "poisson-largest-of-20" -> Marginals.maximumOf(Marginals.poisson(3.5), 20);
            default -> throw new IllegalArgumentException(name);
        };
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "discrete.csv", numLinesToSkip = 1)
    void matchesOutsideQuantilesAndMoments(ArgumentsAccessor row) {
        Marginal marginal = named(row.getString(0));
        assertThat(marginal.mean()).isCloseTo(row.getDouble(1), withinPercentage(1e-7));
        assertThat(marginal.std()).isCloseTo(row.getDouble(2), withinPercentage(1e-7));
        for (int k = 0; k < SCORES.length; k++) {
            double x = row.getDouble(3 + k);
            assertThat(marginal.fromStandard(SCORES[k]))
                    .isEqualTo(x)
                    .isEqualTo(Untabulated.quantile(marginal, SCORES[k]))
                    .isEqualTo(marginal.fromStandard(marginal.toStandard(x)));
        }
        assertThat(marginal).isEqualTo(named(row.getString(0))).hasSameHashCodeAs(named(row.getString(0)));
    }

    @Test
    void aPointMassInAMixtureIsGivenExactly() {
        Marginal load =
                Marginals.mixture(new double[] {0.7, 0.3}, List.of(Marginals.constant(0.1), Marginals.normal(0, 1)));
        double below = 0.3 * StandardNormal.cdf(0.1);
        assertThat(load.fromStandard(StandardNormal.quantile(below + 1e-9))).isEqualTo(0.1);
        assertThat(load.fromStandard(StandardNormal.quantile(below + 0.7 - 1e-9)))
                .isEqualTo(0.1);
        assertThat(load.fromStandard(StandardNormal.quantile(0.15))).isCloseTo(0, within(1e-10));
        assertThat(load.fromStandard(-StandardNormal.quantile(0.3 * StandardNormal.cdf(-8))))
                .isCloseTo(8, within(1e-9));
        assertThat(Marginals.truncated(load, 0, 0.1).mean())
                .isCloseTo((0.07 + 0.3 * -Math.expm1(-0.005) / Math.sqrt(2 * Math.PI)) / (0.55 + below), within(1e-9));
    }

    @Test
    void truncationKeepsTheValuesOnItsBounds() {
        Marginal some = Marginals.truncated(Marginals.poisson(2), 1, 3);
        assertThat(some.mean()).isCloseTo((2 + 2 * 2 + 3 * 4 / 3.0) / (2 + 2 + 4 / 3.0), within(1e-12));
        assertThat(List.of(some.fromStandard(-9), some.fromStandard(9))).containsExactly(1.0, 3.0);
    }

    @Test
    void anyMixtureOfAnyPartsIsMonotoneAndInvertsItsScores() {
        Random random = new Random(4);
        for (int trial = 0; trial < 40; trial++) {
            double[] weights = random.doubles(3).map(u -> Math.pow(u, 8)).toArray();
            List<Marginal> parts = IntStream.range(0, 3)
                    .mapToObj(k -> List.of(
                                    Marginals.normal(5 * random.nextGaussian(), 0.1 + random.nextDouble()),
                                    Marginals.maximumOf(Marginals.weibull(2, 3), 1 + 9 * random.nextDouble()),
                                    Marginals.gumbelMin(5 * random.nextGaussian(), 1),
                                    Marginals.poisson(0.5 + random.nextDouble()))
                            .get(random.nextInt(4)))
                    .toList();
            Marginal mixture = Marginals.mixture(Vectors.times(1 / Vectors.sum(weights), weights), parts);
            double[] x = Vectors.of(161, k -> mixture.fromStandard((k - 80) / 10.0));
            assertThat(x).isSorted();
            for (double value : x) {
                assertThat(mixture.fromStandard(mixture.toStandard(value))).isCloseTo(value, within(1e-5));
            }
        }
    }

    @Test
    void probabilitiesMustAddUpButThirdsMayBeRounded() {
        double[] values = {1, 2, 3};
        assertThat(Marginals.discrete(values, new double[] {0.3333, 0.3333, 0.3333})
                        .mean())
                .isCloseTo(2, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Marginals.discrete(values, new double[] {0.9, 0.09, 0.02}))
                .withMessage("probabilities must add up to 1; got 1.01");
        // The excess is as large as the rare value's own probability, so either may be the slip.
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Marginals.discrete(values, new double[] {0.5, 0.5, 1e-5}))
                .withMessageContaining("got 1.00001");
    }

    @Test
    void aConditionalInputFollowsThoseItIsGivenAndIsNaNWhereItHasNoDistribution() {
        JointDistribution joint = JointDistribution.builder()
                .input("h", Marginals.normal(2, 1))
                .input("t", List.of("h"), h -> Marginals.gamma(h[0], 3))
                .build();
        double[] x = joint.toPhysical(new double[] {1, -0.5});
        assertThat(x[1]).isCloseTo(Marginals.gamma(3, 3).fromStandard(-0.5), within(1e-9));
        assertThat(joint.toStandard(x)).containsExactly(new double[] {1, -0.5}, within(1e-9));
        assertThat(joint.toPhysical(new double[] {-3, 0})[1]).isNaN();
    }
}
