package io.sysrel.core.internal.emulator.kriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpectationPropagationTest {

    @Test
    void oneInequalityGivesTheMomentsAndProbabilityOfATruncatedNormal() {
        ExpectationPropagation bounded = new ExpectationPropagation(
                new double[] {1}, new double[][] {{4}}, new double[] {2}, new boolean[] {true});
        ExpectationPropagation.Site site = bounded.sites().get(0);
        double variance = 1 / (0.25 + 1 / site.variance());
        TruncatedNormalDistribution exact = TruncatedNormalDistribution.of(1, 2, 2, Double.POSITIVE_INFINITY);
        assertThat(variance).isCloseTo(exact.getVariance(), within(1e-6));
        assertThat(variance * (0.25 + site.value() / site.variance())).isCloseTo(exact.getMean(), within(1e-6));
        assertThat(Math.exp(-bounded.cost())).isCloseTo(Study.tail(0.5), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.6, 0, 0.5, 0.8})
    void theProbabilityOfAnOrthantIsSheppards(double correlation) {
        double[][] covariance = {{1, correlation}, {correlation, 1}};
        double cost = new ExpectationPropagation(new double[2], covariance, new double[2], new boolean[2]).cost();
        assertThat(Math.exp(-cost)).isCloseTo(0.25 + Math.asin(correlation) / (2 * Math.PI), withinPercentage(2));
    }

    @Test
    void inequalitiesFarInTheTailsAreTogetherNoLikelierThanOneOfThem() {
        double[] x = {-2.5, -1, -0.46, -0.38, -0.33, -0.3, -0.27, -0.25, -0.23};
        for (double curvature = 1e-7; curvature < 0.1; curvature *= 1.5) {
            double q = curvature;
            double[][] covariance = Arrays.stream(x)
                    .mapToObj(a -> Arrays.stream(x)
                            .map(b -> 0.16 * a * b + q * a * a * b * b)
                            .toArray())
                    .toArray(double[][]::new);
            double cost = new ExpectationPropagation(
                            Vectors.filled(x.length, 1), covariance, new double[x.length], new boolean[x.length])
                    .cost();
            assertThat(cost).isGreaterThan(-Math.log(Study.tail(10)));
        }
    }

    @Test
    void anInequalityThatSurelyHoldsLeavesNoSite() {
        assertThat(new ExpectationPropagation(
                                new double[] {9}, new double[][] {{1}}, new double[1], new boolean[] {true})
                        .sites())
                .isEmpty();
    }
}
