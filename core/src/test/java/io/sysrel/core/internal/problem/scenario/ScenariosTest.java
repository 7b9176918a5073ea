package io.sysrel.core.internal.problem.scenario;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import io.sysrel.core.probability.PairCopula;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    private static final int[] ALL = {0, 1, 2};

    private static JointDistribution.Builder hazards() {
        return JointDistribution.builder()
                .input("fire", Marginals.bernoulli(0.01))
                .input("impact", Marginals.bernoulli(0.2))
                .input("load", Marginals.normal(0, 1));
    }

    private static void assertProbabilities(List<Scenario> scenarios, double... exact) {
        assertThat(scenarios.stream()
                        .mapToDouble(Scenario::probability)
                        .sorted()
                        .toArray())
                .containsExactly(exact, within(1e-12));
    }

    @Test
    void eachValueIsAScenarioAndSoAreUnusualOnesTogether() {
        assertProbabilities(Scenarios.among(hazards().build(), ALL, List.of(), 0), 0.01 * 0.2, 0.01, 0.2, 0.8, 0.99);
    }

    @Test
    void negligibleCombinationsAndOtherInputsAreLeftOut() {
        assertProbabilities(Scenarios.among(hazards().build(), ALL, List.of(), 0.005), 0.01, 0.2, 0.8, 0.99);
        assertProbabilities(Scenarios.among(hazards().build(), new int[] {1, 2}, List.of(), 0), 0.2, 0.8);
    }

    @Test
    void dependentValuesTogetherGetFrechetsUpperBound() {
        JointDistribution joined = hazards()
                .dependence(Copula.of(PairCopula.gaussian(0.9)), List.of("fire", "impact"))
                .build();
        assertProbabilities(Scenarios.among(joined, ALL, List.of(), 0), 0.01, 0.01, 0.2, 0.8, 0.99);
    }

    @Test
    void casesAreAllCombinationsWhileThoseAreFewAndElseSingleValues() {
        JointDistribution inputs = hazards().build();
        assertProbabilities(Scenarios.cases(inputs, ALL, List.of(), 0, 4), 0.002, 0.008, 0.198, 0.792);
        assertProbabilities(Scenarios.cases(inputs, ALL, List.of(), 0, 3), 0.01, 0.2, 0.8, 0.99);
        assertThat(Scenarios.cases(inputs, ALL, List.of(), 0, 1)).isEmpty();
    }

    @Test
    void pointsAreMovedIntoAScenarioAndKeepTheirOtherInputs() {
        JointDistribution inputs = hazards().build();
        Scenario both = Collections.min(
                Scenarios.among(inputs, ALL, List.of(), 0), Comparator.comparingDouble(Scenario::probability));
        Columns<Scores> free = Columns.of(3, 50, i -> new Seed(i).normals(50));
        Columns<Scores> moved = both.given(free);

        assertThat(both.distances(moved)).containsOnly(0);
        assertThat(DoubleStream.of(moved.get(0)).mapToObj(z -> tail(z))).allMatch(beyond -> beyond < 0.01);
        assertThat(DoubleStream.of(moved.get(1)).mapToObj(z -> tail(z))).allMatch(beyond -> beyond < 0.2);
        assertThat(moved.get(2)).isEqualTo(free.get(2));
        // The standard normal quantiles of 0.99 and of 0.8.
        assertThat(both.distances(Columns.of(3, 1, i -> new double[1]))[0])
                .isCloseTo(2.326348 + 0.841621, within(1e-6));
    }
}
