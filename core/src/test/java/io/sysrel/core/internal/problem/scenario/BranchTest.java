package io.sysrel.core.internal.problem.scenario;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions that must be searched for. */
class BranchTest {
    private static final int SAMPLES_PER_LEVEL = 2000;
    private static final JointDistribution NORMALS = Study.normal(2, "g1", "x1").inputs();

    /** Where the scores' normalised sum is at least beta. */
    private static Optional<Branch> beyond(double beta) {
        return Branch.find(
                new InputMap(NORMALS, BitSet.valueOf(new long[] {0b11})),
                z -> Vectors.of(z.count(), s -> Math.max(0, beta - (z.get(0)[s] + z.get(1)[s]) / Math.sqrt(2))));
    }

    private static void assertProbability(double found, double exact) {
        assertThat(Math.log(found))
                .isCloseTo(Math.log(exact), within(SubsetError.ofLogarithm(exact, SAMPLES_PER_LEVEL)));
    }

    private static JointDistribution given(Function<double[], Marginal> second) {
        return JointDistribution.builder()
                .input("first", Marginals.normal(0, 1))
                .input("second", List.of("first"), second)
                .build();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 5})
    void aHalfSpaceHasItsProbabilityAndTakesInAnyPoint(double beta) {
        Branch branch = beyond(beta).orElseThrow();
        assertProbability(branch.probability(), tail(beta));

        Columns<Scores> moved = branch.given(Columns.of(2, 200, i -> new Seed(i).normals(200)));
        assertThat(branch.distances(moved)).containsOnly(0);
        assertThat(DoubleStream.of(moved.get(0)).distinct().count()).isGreaterThan(Stratum.MOST_VALUES);
    }

    @Test
    void oneThatIsRarerThanTheSearchGoesIsNotFound() {
        assertThat(beyond(9)).isEmpty();
    }

    @Test
    void aValueThatCannotOccurAtTheMediansIsABranch() {
        JointDistribution inputs = given(x -> Marginals.bernoulli(x[0] > 2 ? 0.5 : 0));
        double[] found = new ConditionalBranches(inputs)
                .of(new int[] {0, 1}).stream()
                        .mapToDouble(Branch::probability)
                        .sorted()
                        .toArray();
        assertThat(found).hasSize(2);
        assertProbability(found[0], tail(2) / 2);
        assertProbability(found[1], 1 - tail(2) / 2);
    }

    @Test
    void valuesWhoseProbabilitiesStayAsTheyAreNeedNoBranch() {
        JointDistribution inputs =
                given(x -> Marginals.discrete(new double[] {x[0], x[0] + 1}, new double[] {0.9, 0.1}));
        assertThat(new ConditionalBranches(inputs).of(new int[] {0, 1})).isEmpty();
    }

    @Test
    void anInputThatLosesItsDistributionIsNamedWithTheLikeliestPlace() {
        InputSurvey.Undefined found = new InputSurvey(given(x -> Marginals.normal(0, 1.5 + x[0])))
                .undefined()
                .orElseThrow();
        assertThat(found.input()).isEqualTo("second");
        assertProbability(found.probability(), tail(1.5));
        // Dozens of the samples lie beyond -1.5 and within a distance of 2.
        assertThat(found.given()[0]).isBetween(-2.0, -1.5);
        assertThat(new InputSurvey(given(x -> Marginals.normal(x[0], 1))).undefined())
                .isEmpty();
    }
}
