package io.sysrel.core.internal.estimate.check;

import static io.sysrel.core.internal.estimate.check.OneCheck.PLANE;
import static io.sysrel.core.internal.estimate.check.OneCheck.after;
import static io.sysrel.core.internal.estimate.check.OneCheck.initial;
import static io.sysrel.core.internal.estimate.check.OneCheck.places;
import static io.sysrel.core.internal.fixture.Study.join;
import static io.sysrel.core.internal.fixture.Study.line;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each rule of coverage, on a design that needs it and on one that does not. */
class CoverageTest {
    private final OneCheck coverage = new OneCheck(Coverage::apply);
    private final OneCheck halfSpaces = new OneCheck(HalfSpaceRuns::apply);

    /** The medians, and eight runs on a circle that holds every half-space that matters at a beta of 3. */
    private static Design ring(Study study) {
        return study.design(
                "g1",
                Purpose.INITIAL,
                IntStream.range(0, 9)
                        .mapToObj(k -> Vectors.times(
                                k == 0 ? 0 : 4.5, new double[] {Math.cos(k * Math.PI / 4), Math.sin(k * Math.PI / 4)}))
                        .toArray(double[][]::new));
    }

    @Test
    void bothTailsAreRunUntilAModeBeyondThemWouldBeNegligible() {
        Study rare = Study.normal(1, "g1", "5.5 - x1");
        Design design = initial(rare, -3.6, -1.8, 0, 1.8, 3.6, -4.4, 4.4);
        DueChecks due = coverage.due(rare, tail(5.5), design);
        assertThat(DoubleStream.of(places(due))
                        .map(x -> tail(Math.abs(x)) / tail(5.5))
                        .boxed())
                .hasSize(2)
                .allMatch(share -> share > 0.05 && share < 0.1);
        assertThat(due.unknownSafe()).isCloseTo(2 * tail(4.4), withinPercentage(1));
        assertThat(coverage.due(rare, tail(5.5), after(rare, design, due))).isEqualTo(DueChecks.NONE);
    }

    @Test
    void aVerdictSearchesForWhatCouldReachItsTarget() {
        Study rare = Study.normal(1, "g1", "5.5 - x1");
        Settings verdict = Study.ADAPTIVE.withTarget(tail(4)).untilVerdict();
        assertThat(places(halfSpaces.due(rare, verdict, tail(5.5), initial(rare, -3.6, 0, 3.6))))
                .containsExactly(new double[] {-4.57, 4.57}, within(0.02));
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
        Design searched = after(study, near, halfSpaces.due(study, tail(4), near));
        // Fresh directions, and a mode as likely as the known one.
        long reached = IntStream.range(0, 1000)
                .mapToObj(k -> new Seed(7).and(k).normals(dimension))
                .filter(normal -> searched.runs().stream()
                        .anyMatch(run -> Vectors.dot(run.inputs(), normal) >= 4 * Vectors.norm(normal)))
                .count();
        assertThat(reached).isGreaterThan(950);
        assertThat(searched.runs().size() - near.runs().size()).isLessThan(4 * dimension);
    }

    @Test
    void aRareValueIsRunAndItsProbabilityIsUnknownUntilThen() {
        Study study = Study.of(
                List.of(
                        Marginals.discrete(new double[] {0, 1, 2}, new double[] {0.5, 1e-4, 0.4999}),
                        Marginals.normal(0, 1)),
                List.of(),
                "g1",
                "3 - x2 + 0.1*x1");
        Design design =
                study.design("g1", Purpose.INITIAL, new double[][] {{0, 0}, {2, 3.7}, {0, -3.7}, {2, -3.7}, {0, 3.7}});
        DueChecks due = coverage.due(study, tail(3), design);
        assertThat(due.points())
                .as("one for its level, and one for its slopes")
                .filteredOn(point -> point.inputs()[0] == 1)
                .hasSize(2);
        assertThat(due.unknownSafe())
                .as("its probability, for each run that is due")
                .isCloseTo(2e-4, withinPercentage(1));
        assertThat(coverage.due(study, tail(3), after(study, design, due)).unknownSafe())
                .isZero();
    }

    @Test
    void aComponentThatSeemsNeverToFailIsRunWhereItComesClosest() {
        Study study = Study.normal(5, "g1", "12 - x1 - 0.01*(x2 + x3 + x4 + x5)");
        Design design = study.design(
                "g1",
                Purpose.INITIAL,
                IntStream.range(0, 12).mapToObj(k -> new Seed(k).normals(5)).toArray(double[][]::new));
        Design surrounded = after(study, design, halfSpaces.due(study, tail(3), design));
        assertThat(coverage.due(study, tail(3), surrounded).points())
                .singleElement()
                .satisfies(point -> {
                    assertThat(point.inputs()[0]).isBetween(3.5, 3.8);
                    assertThat(Vectors.norm(point.inputs())).isLessThan(3.9);
                });
    }

    @Test
    void theWayToAModeIsRunUnlessTheResponseIsExactlyKnown() {
        String rest = " + 0.01*(x2 + x3 + x4 + x5)";
        Predicate<Point> halfway = point -> Math.abs(point.inputs()[0] - 2) < 0.4 && Vectors.norm(point.inputs()) < 2.5;
        Function<Study, List<Point>> due = study -> coverage.due(
                        study,
                        tail(4),
                        study.design(
                                "g1",
                                Purpose.INITIAL,
                                IntStream.range(0, 30)
                                        .mapToObj(k ->
                                                Vectors.times(k == 0 ? 0 : 8, Vectors.unit(new Seed(k).normals(5))))
                                        .toArray(double[][]::new)))
                .points();
        assertThat(due.apply(Study.normal(5, "g1", "4 - x1 + 0.1*sin(3*x2*x3)" + rest)))
                .anyMatch(halfway);
        assertThat(due.apply(Study.normal(5, "g1", "4 - x1" + rest))).noneMatch(halfway);
    }

    /** The runs put the jump anywhere from 1 to 3.6, and the response would fail at 3 without it. */
    private DueChecks dueBeforeJump(String margin, double... more) {
        Study study = Study.normal(1, "g1", margin);
        double[] runs = {0, -3.7, -2, -1, 1 / Math.E, 1, 3.6, 3.9, Math.PI + 1, 5, 5.5, 6};
        return coverage.due(study, tail(4.5), join(initial(study, runs), initial(study, more)));
    }

    @Test
    void failureThatAJumpSeemsToAvertIsRunAndIsUnknownUntilThen() {
        String unloads = "3 - x1 + if(x1 > 2.5, 1.5, 0)";
        DueChecks due = dueBeforeJump(unloads, -5.1, 2);
        assertThat(places(due)).containsExactly(new double[] {3}, within(0.01));
        assertThat(due.unknownSafe()).isCloseTo(tail(3), withinPercentage(30));
        assertThat(dueBeforeJump(unloads, -5.1, 2, 2.7)).isEqualTo(DueChecks.NONE);
    }

    @Test
    void aJumpIntoFailureAvertsNothing() {
        assertThat(dueBeforeJump("3 - x1 - if(x1 > 2.5, 4, 0)", -5.1, 2)).isEqualTo(DueChecks.NONE);
    }

    @Test
    void bothMiddlesOfALineAreRunOnce() {
        Design design = initial(PLANE, -3.7, 0, 3.7);
        DueChecks due = coverage.due(PLANE, tail(3), design);
        assertThat(places(due)).containsExactly(new double[] {-1.85, 1.85}, within(0.2));
        assertThat(coverage.due(PLANE, tail(3), after(PLANE, design, due))).isEqualTo(DueChecks.NONE);
    }

    @Test
    void aGapThatIsNarrowAlreadyIsLeft() {
        assertThat(coverage.due(PLANE, tail(3), initial(PLANE, -3.7, -1.8, 0, 1.8, 3.7)))
                .isEqualTo(DueChecks.NONE);
    }

    @Test
    void aCurvedResponseGetsTwoRunsInItsWidestGapsAndAPlaneNone() {
        Study curved = Study.normal(2, "g1", "2.4 - x1 + 0.5*sin(x1 + x2)");
        Design design = ring(curved);
        for (int round = 0; round < 4; round++) {
            design = after(curved, design, coverage.due(curved, tail(2.4), design));
        }
        assertThat(design.count(Purpose.EXPLORATION)).isEqualTo(2);
        Study plane = Study.normal(2, "g1", "2.4 - x1 + 0.5*x2");
        assertThat(coverage.due(plane, tail(2.4), ring(plane))).isEqualTo(DueChecks.NONE);
    }

    @Test
    void theGapsAmongManyInputsAreLeft() {
        Study study = Study.normal(5, "g1", "3 - x1 + 0.3*sin(x2*x3) + 0.2*cos(x4 - x1*x5)");
        Design design = study.design(
                "g1",
                Purpose.INITIAL,
                IntStream.range(0, 40).mapToObj(k -> new Seed(k).normals(5)).toArray(double[][]::new));
        assertThat(coverage.due(study, tail(3), design).points())
                .extracting(Point::purpose)
                .containsOnly(Purpose.CHECK);
    }

    @Test
    void aConstantIsSearchedFinelyAndOnlyOnce() {
        Study flat = Study.normal(1, "g1", "1 + 0*x1");
        Design design = initial(flat, -3.7, 0, 3.7);
        Design searched = after(flat, design, coverage.due(flat, tail(3), design));
        double[] x = searched.runs().stream()
                .mapToDouble(run -> run.inputs()[0])
                .sorted()
                .toArray();
        assertThat(IntStream.range(1, x.length).mapToObj(k -> x[k] - x[k - 1])).allMatch(gap -> gap < 0.55);
        assertThat(coverage.due(flat, tail(3), searched).points()).isEmpty();
    }

    @Test
    void aPendingRunIsNotAskedForAgainButHasTestedNothing() {
        DueChecks due =
                halfSpaces.due(PLANE, tail(3), join(initial(PLANE, -3.7, 0, 1), Study.pending("g1", line(3.7))));
        assertThat(due.points()).isEmpty();
        assertThat(due.awaited()).isTrue();
        assertThat(due.unknownSafe()).isCloseTo(tail(1), withinPercentage(1));
    }
}
