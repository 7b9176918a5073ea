package io.sysrel.core.internal.problem.scenario;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StratumTest {
    private static final Marginal THREE_VALUES =
            Marginals.discrete(new double[] {1, 2, 5}, new double[] {0.9, 0.0999, 1e-4});

    private static double[] probabilities(List<Stratum> strata) {
        return strata.stream().mapToDouble(Stratum::probability).toArray();
    }

    private static double[] values(Marginal marginal, List<Stratum> strata, double z) {
        return strata.stream()
                .mapToDouble(stratum -> marginal.fromStandard(stratum.scoreAt(z)))
                .toArray();
    }

    @Test
    void eachValueThatIsNotNegligibleIsAStratumWithItsProbability() {
        assertThat(probabilities(Stratum.of(THREE_VALUES, 0, 0)))
                .containsExactly(new double[] {0.9, 0.0999, 1e-4}, within(1e-12));
        assertThat(probabilities(Stratum.of(THREE_VALUES, 0, 1e-3)))
                .containsExactly(new double[] {0.9, 0.0999}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, 0, 40})
    void anyFreeScoreLandsOnTheStratumsOwnValue(double z) {
        assertThat(values(THREE_VALUES, Stratum.of(THREE_VALUES, 0, 0), z)).containsExactly(1, 2, 5);
    }

    @ParameterizedTest
    @CsvSource({"-1, 0.5, 0.3", "2, Infinity, -1", "9, 10, 1.5"})
    void aFreeScoreKeepsItsQuantileInTheTruncatedNormal(double from, double to, double z) {
        double inside = new Stratum(0, from, to).scoreAt(z);
        assertThat((tail(inside) - tail(to)) / (tail(from) - tail(to))).isCloseTo(tail(z), within(1e-9));
    }

    @Test
    void itsUpperEndIsInsideAndItsLowerEndIsNot() {
        double[] distances = new Stratum(0, 1, 2).distances(new Columns<>(new double[][] {{-1, 1, 1.5, 2, 2.5}}, 5));
        assertThat(distances).containsExactly(new double[] {2, 0, 0, 0, 0.5}, within(1e-300));
        assertThat(distances[1]).isPositive();
    }

    @Test
    void aContinuousInputAndALargeCountHaveNone() {
        assertThat(Stratum.of(Marginals.normal(0, 1), 0, 0)).isEmpty();
        assertThat(Stratum.of(Marginals.poisson(400), 0, 0)).isEmpty();
        assertThat(Stratum.fewValued(Marginals.poisson(400))).isFalse();
        assertThat(Stratum.fewValued(Marginals.poisson(1))).isTrue();
    }

    @Test
    void onlyAnInputWithALastValueIsListed() {
        assertThat(Stratum.listed(THREE_VALUES, 0)).hasSize(3);
        assertThat(Stratum.listed(Marginals.poisson(1), 0)).isEmpty();
    }

    @Test
    void aRareValueAmongManyCommonOnesIsADipUnlessATailLeadsToIt() {
        Marginal scale = Marginals.discrete(
                Vectors.of(102, k -> k), Vectors.of(102, k -> k == 40 || k == 101 ? 5e-5 : (1 - 1e-4) / 100));
        assertThat(values(scale, Stratum.dips(scale, 0, 0), 0)).containsExactly(40);
        assertThat(Stratum.dips(scale, 0, 1e-4)).isEmpty();
    }
}
