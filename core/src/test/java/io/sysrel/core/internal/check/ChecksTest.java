package io.sysrel.core.internal.check;

import static io.sysrel.core.internal.fixture.Study.join;
import static io.sysrel.core.internal.fixture.Study.line;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.design.Run;
import io.sysrel.core.internal.design.RunOutcome;
import io.sysrel.core.internal.design.TwoLevelDesign;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each check by itself, on a design that needs it and on one that does not. */
class ChecksTest {
    private static final Study PLANE = Study.normal(1, "g1", "3 - x1");

    private static DueChecks due(Check check, Study study, double pf, Design design) {
        return DueChecks.of(List.of(check), study.posterior(Study.ADAPTIVE, design), pf, 1);
    }

    private static Design initial(Study study, double... points) {
        return study.design("g1", Purpose.INITIAL, line(points));
    }

    private static double[] places(DueChecks due) {
        return due.points().stream()
                .mapToDouble(point -> point.inputs()[0])
                .sorted()
                .toArray();
    }

    /** The design with the runs that were due made. */
    private static Design after(Study study, Design design, DueChecks due) {
        Design grown = design;
        for (Point point : due.points()) {
            grown = join(grown, study.design("g1", point.purpose(), point.inputs()));
        }
        return grown;
    }

    @Nested
    class CriticalRegions {
        private final Check check = new CriticalRegionCheck(true);

        @Test
        void failureThatIsOnlyExtrapolatedIsRunAndCountsAsUntestedUntilThen() {
            Design design = initial(PLANE, -1, -1 / Math.E, 0, 0.5, 1);
            DueChecks due = due(check, PLANE, tail(3), design);
            // The mean of a normal tail beyond 3 is 3.28.
            assertThat(places(due)).containsExactly(new double[] {3.28}, within(0.1));
            assertThat(due.untested()).isCloseTo(tail(1), withinPercentage(1e-6));
            assertThat(due(check, PLANE, tail(3), after(PLANE, design, due))).isEqualTo(DueChecks.NONE);
        }

        @Test
        void nothingIsAskedForWhereARunIsPendingOrHasCrashed() {
            Design design = initial(PLANE, -1, -0.5, 0, 0.5, 1);
            Design crashed = new Design(
                    "g1", List.of(new Run(new double[] {2}, Purpose.CHECK, new RunOutcome.Crashed("no convergence"))));
            assertThat(due(check, PLANE, tail(3), join(design, Study.pending("g1", line(3))))
                            .points())
                    .isEmpty();
            assertThat(due(check, PLANE, tail(3), join(design, crashed)).points())
                    .isEmpty();
        }
    }

    @Nested
    class HiddenModes {
        private final Check check = new HiddenModeCheck();

        @Test
        void bothTailsAreRunUntilAModeBeyondThemWouldBeNegligible() {
            Study rare = Study.normal(1, "g1", "5.5 - x1");
            Design design = initial(rare, -3.6, 0, 3.6);
            DueChecks due = due(check, rare, tail(5.5), design);
            double[] places = places(due);
            assertThat(places).hasSize(2);
            assertThat(tail(-places[0])).isBetween(0.05 * tail(5.5), 0.1 * tail(5.5));
            // Where the system fails already, a second mode would add less.
            assertThat(places[1]).isBetween(5.0, -places[0]);
            assertThat(due.untested()).isCloseTo(2 * tail(3.6), withinPercentage(1));
            assertThat(due(check, rare, tail(5.5), after(rare, design, due))).isEqualTo(DueChecks.NONE);
        }

        @Test
        void runsThatReachFarEnoughNeedNoMore() {
            assertThat(due(check, PLANE, tail(3), initial(PLANE, -3.7, 0, 3.7)).points())
                    .isEmpty();
        }

        @ParameterizedTest
        @ValueSource(ints = {2, 5, 12})
        void nearlyEveryHalfSpaceThatMattersGetsARun(int dimension) {
            Study study = Study.normal(
                    dimension,
                    "g1",
                    "4 - x1"
                            + IntStream.rangeClosed(2, dimension)
                                    .mapToObj(i -> " - 0.01*x" + i)
                                    .collect(Collectors.joining()));
            Design near = study.design(
                    "g1",
                    Purpose.INITIAL,
                    IntStream.range(0, 2 * dimension + 3)
                            .mapToObj(k -> new Seed(k).normals(dimension))
                            .toArray(double[][]::new));
            Design searched = after(study, near, due(check, study, tail(4), near));
            // Fresh directions, and a mode as likely as the known one.
            long reached = IntStream.range(0, 1000)
                    .mapToObj(k -> new Seed(7).and(k).normals(dimension))
                    .filter(normal -> searched.runs().stream()
                            .anyMatch(run -> Vectors.dot(run.inputs(), normal) >= 4 * Vectors.norm(normal)))
                    .count();
            assertThat(reached).isGreaterThan(950);
            assertThat(searched.runs().size() - near.runs().size()).isLessThan(4 * dimension);
        }
    }

    @Nested
    class Noise {
        private final Check check = new NoiseCheck(NoiseCheck.Unsuspected.NONE);
        private final double[] grid = Vectors.of(17, k -> k / 2.0 - 4);

        @Test
        void whatLooksLikeNoiseIsRunAgainRightBesideTwoRunsAndThenTwoMore() {
            Study noisy = Study.normal(1, "g1", "3 - x1 + 0.1*sin(9876.5*x1^3)");
            Design design = initial(noisy, grid);
            DueChecks due = due(check, noisy, tail(3), design);
            assertThat(places(due)).containsExactly(new double[] {3.47, 3.97}, within(1e-6));
            Design confirmed = after(noisy, design, due);
            DueChecks more = due(check, noisy, tail(3), confirmed);
            assertThat(places(more)).containsExactly(new double[] {2.47, 2.97}, within(1e-6));
            assertThat(due(check, noisy, tail(3), after(noisy, confirmed, more)).points())
                    .isEmpty();
        }

        @Test
        void aSmoothOutputIsNot() {
            Study curved = Study.normal(1, "g1", "3 - x1 + 0.3*sin(x1)");
            assertThat(due(check, curved, tail(3), initial(curved, grid)).points())
                    .isEmpty();
        }

        @Test
        void beforeALooseStopEvenThatGetsOneTwin() {
            Study curved = Study.normal(1, "g1", "3 - x1 + 0.3*sin(2*x1)");
            Design design = initial(curved, -3, -1.5, 0, 1.5, 3);
            DueChecks due = due(new NoiseCheck(NoiseCheck.Unsuspected.ALL), curved, tail(3), design);
            assertThat(places(due)).containsExactly(new double[] {2.97}, within(1e-6));
        }

        @Test
        void amongFewRunsOnlyAnOutputThatIsHardlyMissedGoesWithout() {
            Check young = new NoiseCheck(NoiseCheck.Unsuspected.YOUNG);
            double[] few = {-3, -1.5, 0, 1.5, 3};
            Study curved = Study.normal(1, "g1", "3 - x1 + 0.1*sin(x1)");
            DueChecks due = due(young, curved, tail(3), initial(curved, few));
            assertThat(due.points()).hasSize(1);
            assertThat(due(young, curved, tail(3), after(curved, initial(curved, few), due))
                            .points())
                    .isEmpty();
            assertThat(due(young, PLANE, tail(3), initial(PLANE, few)).points()).isEmpty();
        }
    }

    @Nested
    class Gaps {
        private final Check check = new GapCheck(new TwoLevelDesign(null));

        @Test
        void bothMiddlesOfALineAreRunOnce() {
            Design design = initial(PLANE, -3.6, 0, 3.6);
            DueChecks due = due(check, PLANE, tail(3), design);
            assertThat(places(due)).containsExactly(new double[] {-1.8, 1.8}, within(0.2));
            assertThat(due.points()).extracting(Point::purpose).containsOnly(Purpose.EXPLORATION);
            assertThat(due(check, PLANE, tail(3), after(PLANE, design, due)).points())
                    .isEmpty();
        }
    }

    @Nested
    class FlatOutputs {
        private final Check check = new FlatOutputCheck();

        @Test
        void aConstantIsSearchedFinelyAndOnlyOnce() {
            Study flat = Study.normal(1, "g1", "1 + 0*x1");
            Design design = initial(flat, -3.6, 0, 3.6);
            Design searched = after(flat, design, due(check, flat, 0, design));
            double[] x = searched.runs().stream()
                    .mapToDouble(run -> run.inputs()[0])
                    .sorted()
                    .toArray();
            assertThat(IntStream.range(1, x.length).mapToObj(k -> x[k] - x[k - 1]))
                    .allMatch(gap -> gap < 0.55);
            assertThat(due(check, flat, 0, searched).points()).isEmpty();
        }

        @Test
        void anOutputThatVariesIsNot() {
            assertThat(due(check, PLANE, tail(3), initial(PLANE, -3.6, 0, 3.6)).points())
                    .isEmpty();
        }
    }

    @Nested
    class NearMisses {
        private final Check check = new NearMissCheck();

        private DueChecks dueFor(double clearance) {
            Study cusp = Study.normal(1, "g1", "abs(x1 - 0.4) + " + clearance);
            return due(check, cusp, tail(4), initial(cusp, -4, -3, -2, -1, 0, 1, 2, 3, 4));
        }

        @Test
        void aPeakThatNearlyFailsIsRun() {
            assertThat(places(dueFor(0.01))).containsExactly(new double[] {0.4}, within(0.4));
        }

        @Test
        void oneThatIsFarFromFailingIsNot() {
            assertThat(dueFor(50).points()).isEmpty();
        }
    }

    @Nested
    class Validation {
        private final Check check = new ValidationCheck();

        @Test
        void aSurrogateThatHasPredictedNothingIsTestedWhereItFails() {
            assertThat(Arrays.stream(places(due(check, PLANE, tail(3), initial(PLANE, -3.6, 0, 3.6))))
                            .boxed())
                    .singleElement()
                    .matches(x -> x >= 2.9);
        }

        @Test
        void oneThatPredictedItsLastRunsIsNotUnlessTheyAllCameFromEarlier() {
            double[][] points = line(-3.6, 0, 3.6, 1, 2, -2, 3);
            assertThat(due(check, PLANE, tail(3), PLANE.design("g1", Purpose.INITIAL, points))
                            .points())
                    .isEmpty();
            assertThat(due(check, PLANE, tail(3), PLANE.design("g1", Purpose.EARLIER, points))
                            .points())
                    .hasSize(1);
        }

        @Test
        void oneThatMissedItsLastRunIsTestedAgain() {
            Study kinked = Study.normal(1, "g1", "min(3 - x1, 12*(x1 + 4.5))");
            assertThat(due(check, kinked, tail(3), initial(kinked, -3.6, 0, 3.6, 1, 2, -2, -4.2))
                            .points())
                    .hasSize(1);
        }
    }
}
