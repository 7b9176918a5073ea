package io.sysrel.core.internal.learning;

import static io.sysrel.core.internal.learning.Study.FOUR_BRANCH;
import static io.sysrel.core.internal.learning.Study.FOUR_BRANCH_PF;
import static io.sysrel.core.internal.learning.Study.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Status;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.probability.Marginals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperMethodTest {

    @Test
    void pcKrigingSolvesTheFourBranchesWithoutEnrichingThePlanes() {
        Loop.Outcome outcome = FOUR_BRANCH.run(PAPER);

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("sampling only");
        assertThat(outcome.last().estimate().pf()).isCloseTo(FOUR_BRANCH_PF, withinPercentage(4));
        assertThat(outcome.last().estimate().surrogateError()).isNull();
        assertThat(outcome.designs().subList(2, 4))
                .allMatch(design -> design.runs().size() == 5);
        assertThat(outcome.evaluations()).isLessThanOrEqualTo(33);
    }

    @Test
    void stopsWhereBetaIsZero() {
        Loop.Outcome outcome = Study.normal(2, "g1", "x1 + 0.01*sin(x2)").run(PAPER);

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().pf()).isCloseTo(0.5, withinPercentage(4));
    }

    @Test
    void noInitialPointLeavesTheSupport() {
        Study study = Study.of(
                List.of(Marginals.uniform(2, 3), Marginals.lognormalOfMoments(1, 0.5)), List.of(), "g1", "x1 - x2");
        for (var settings : List.of(PAPER, Study.ADAPTIVE)) {
            var start = (Decision.Continue)
                    Policy.decide(study.analysis(settings), List.of(new Design("g1", List.of())), List.of());

            assertThat(start.points())
                    .isNotEmpty()
                    .allMatch(point -> point.inputs()[0] > 2 && point.inputs()[0] < 3 && point.inputs()[1] > 0);
        }
    }

    @Test
    void totalSobolIndicesMatchIshigamis() {
        double[][][] samples = new double[2][3][];
        for (int k = 0; k < 6; k++) {
            var uniform = new Seed(k).uniform();
            samples[k / 3][k % 3] = Vectors.of(200_000, s -> uniform.nextDouble(-Math.PI, Math.PI));
        }

        double[] total = Sobol.total(
                x -> Vectors.of(
                        x[0].length,
                        s -> Math.sin(x[0][s]) * (1 + 0.1 * Math.pow(x[2][s], 4)) + 7 * Math.pow(Math.sin(x[1][s]), 2)),
                samples[0],
                samples[1],
                List.of(new int[] {0}, new int[] {1}, new int[] {2}, new int[] {0, 2}));

        assertThat(total).containsExactly(new double[] {0.5576, 0.4424, 0.2437, 0.5576}, within(0.01));
    }

    @Test
    void dbscanFindsThreeModesInFortyDimensions() {
        List<double[]> points = IntStream.range(0, 450)
                .mapToObj(s -> {
                    double[] point = new Seed(s).normals(40);
                    point[10 * (s % 3)] = 4.5 + 0.1 * point[10 * (s % 3)];
                    return point;
                })
                .toList();

        assertThat(Arrays.stream(Dbscan.leaders(points))
                        .map(leader -> leader % 3)
                        .distinct())
                .containsExactlyInAnyOrder(0, 1, 2);
    }

    @Test
    void dbscanGivesTheBestPointWhenAllIsNoise() {
        assertThat(Dbscan.leaders(List.of(new double[] {0, 0}, new double[] {9, 9})))
                .containsExactly(0);
    }
}
