package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static io.sysrel.core.internal.fixture.Study.FOUR_BRANCH;
import static io.sysrel.core.internal.fixture.Study.FOUR_BRANCH_PF;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveMethodTest {

    private static void assertConvergesTo(Loop.Outcome outcome, double exact) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        Estimate estimate = outcome.last().estimate();
        Settings settings = outcome.last().plan().settings();
        Goal goal = new Goal(settings);
        assertThat(estimate.samplingCov()).isLessThanOrEqualTo(settings.cov());
        assertThat(estimate.pf()).isCloseTo(exact, withinPercentage(100 * goal.width()));
        assertThat(ErrorBudget.halfWidth(estimate.pf(), estimate.interval()))
                .isLessThanOrEqualTo(settings.stop() == Settings.Stop.TOLERANCE ? goal.width() : Goal.LOOSEST);
        assertExplainedByItsInterval(estimate, exact);
    }

    /** A side of the interval covers 2.6 standard errors of sampling, so that one and a half of it cover four. */
    private static void assertExplainedByItsInterval(Estimate estimate, double exact) {
        double pf = estimate.pf();
        Interval interval = estimate.interval();
        assertThat(exact).isBetween(pf - 1.5 * (pf - interval.lower()), pf + 1.5 * (interval.upper() - pf));
    }

    @Test
    void theFourBranchesTakeNoMoreRunsThanTheyMust() {
        Loop.Outcome outcome = FOUR_BRANCH.run(ADAPTIVE);

        assertConvergesTo(outcome, FOUR_BRANCH_PF);
        // Five first runs each, two more to fit and test each parabola, and one at each design point.
        assertThat(outcome.evaluations()).isLessThanOrEqualTo(4 * 5 + 2 * 2 + 4);
    }

    @ParameterizedTest
    @EnumSource(Settings.Surrogate.class)
    void everySurrogateConverges(Settings.Surrogate surrogate) {
        assertConvergesTo(
                Study.normal(2, "g1", "exp(1.2) - exp(0.4*(0.6*x1 + 0.8*x2))")
                        .run(ADAPTIVE.withSurrogate(surrogate).withTolerance(0.01)),
                tail(3));
    }

    @Test
    void theIntervalHoldsNineTimesInTenOrMoreAndIsNarrow() {
        Study study = Study.normal(3, "g1", "1.5 - tanh((x1 + x2 + x3)/sqrt(3)/2.8)*1.5/tanh(1)");
        List<Interval> intervals = IntStream.range(0, 20)
                .mapToObj(seed -> study.run(ADAPTIVE.withSeed(seed).withTolerance(0.03))
                        .last()
                        .estimate()
                        .interval())
                .toList();
        assertThat(intervals)
                .filteredOn(interval -> interval.contains(tail(2.8)))
                .hasSizeGreaterThanOrEqualTo(18);
        assertThat(intervals).allMatch(interval -> interval.upper() - interval.lower() < 0.2 * tail(2.8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aLimitStateThatTurnsSteepBeyondTheDesignIsCaught(int seed) {
        Study study = Study.normal(2, "min(g1, g2)", "if(x1 < 4, 1 - 0.05*x1, 0.8 - 4*(x1 - 4))", "5.2 - x2");

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed)), tail(4.2) + tail(5.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aModeThatLeavesNoTraceNearTheKnownOneIsFound(int seed) {
        Study study = Study.normal(2, "g1", "min(3.5 - x1, 6*(3 - x2))");

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed).withTolerance(0.01)), tail(3.5) + tail(3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSecondRootBehindTheFirstIsFound(int seed) {
        Study study = Study.normal(1, "g1", "min(3.7 - x1, 12*(x1 + 3.65))");

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed)), tail(3.7) + tail(3.65));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void boundedInputsAreNotOnlyRunInTheirCorners(int seed) {
        Study study = Study.of(
                Collections.nCopies(2, Marginals.uniform(-1, 1)),
                List.of(),
                "g1",
                "(x1 - x2)^4 - (x1 - x2)^2 + 0.1875");
        // It fails for 1/2 < |x1 - x2| < sqrt(3)/2, and the difference is triangular on (-2, 2).
        double exact = (Math.pow(1.5, 2) - Math.pow(2 - Math.sqrt(3) / 2, 2)) / 4;

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed).withBatch(4)), exact);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 9, 10})
    void aSpentBudgetIsKeptAndGivesAnIntervalThatHolds(int budget) {
        Study study = Study.normal(2, "min(g1, g2)", "if(x1 < 4, 1 - 0.05*x1, 0.8 - 4*(x1 - 4))", "5.2 - x2");

        Loop.Outcome outcome = study.run(ADAPTIVE.withMaxEvaluations(budget));

        assertThat(outcome.evaluations()).isEqualTo(budget);
        assertThat(outcome.finish().status()).isEqualTo(Status.BUDGET_EXHAUSTED);
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("maxEvaluations");
        assertThat(outcome.last().estimate().interval().contains(tail(4.2) + tail(5.2)))
                .isTrue();
        // The first runs alone reach well beyond two standard deviations, so it must say at least this much.
        assertThat(outcome.last().estimate().interval().upper()).isLessThan(tail(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aQuadraticThroughSixRunsIsNotTakenAsExact(int seed) {
        String quartic = "(x1 - x2)^4 - %s*(x1 - x2) + 0.25";
        Study study = Study.of(
                Collections.nCopies(2, Marginals.uniform(-1, 1)),
                List.of(),
                "min(g1, g2, g3, g4)",
                quartic.formatted(1.25),
                quartic.formatted(-1.25),
                "3 + x1",
                "3 + x2");
        // It fails for 0.20131 < |x1 - x2| < 1.
        double exact = (Math.pow(2 - 0.20131, 2) - 1) / 4;

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed)), exact);
    }

    @Test
    void aBlackBoxThatNeverVariesIsNotCalledSafe() {
        Loop.Outcome outcome = Study.normal(2, "g1", "if((x1 - 1)^2 + (x2 - 1)^2 < 0.001, -1, 1)")
                .run(ADAPTIVE);

        assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(outcome.finish().warnings()).anyMatch(warning -> warning.contains("Every run of g1"));
        assertThat(outcome.last().estimate().pf()).isZero();
        // By the rule of three, so many safe runs cannot exclude this much.
        assertThat(outcome.last().estimate().interval().upper()).isGreaterThanOrEqualTo(3.0 / outcome.evaluations());
    }

    @Test
    void aWindowOfFailureBetweenTheFirstRunsIsFound() {
        Loop.Outcome outcome = Study.normal(1, "min(g1, g2)", "if(abs(x1 - 1.7) < 0.2, -1, 1)", "4 - x1")
                .run(ADAPTIVE.withMaxEvaluations(70));

        assertConvergesTo(outcome, tail(1.5) - tail(1.9) + tail(4));
    }

    @Test
    void aConstantBlackBoxIsNamedButLetsTheStudyConverge() {
        Loop.Outcome outcome =
                Study.normal(1, "min(g1, g2)", "1 + 0*x1", "3 - x1").run(ADAPTIVE);

        assertConvergesTo(outcome, tail(3));
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("Every run of g1");
    }

    @Test
    void aLimitStateThatTheSystemIgnoresIsSaidToBeRough() {
        Loop.Outcome outcome =
                Study.normal(2, "g1", "3 - x1", "0.8 + sin(2*x2)").run(ADAPTIVE);

        assertConvergesTo(outcome, tail(3));
        assertThat(outcome.finish().warnings()).singleElement().asString().contains("of g2 is only a rough figure");
    }

    @Test
    void earlierRunsAreTestedByANewOne() {
        Study study = Study.normal(1, "g1", "3 - x1");
        State earlier = State.start(List.of(study.design(
                "g1", Purpose.EARLIER, Study.line(Vectors.of(11, k -> k - 5 + Math.sin(k) / 10)))));
        Loop.Outcome outcome =
                Loop.run(study.learner(ADAPTIVE), earlier, run -> study.limitState("g1", run.inputs()), scored -> {});
        assertThat(outcome.state().ledger().requests())
                .extracting(request -> request.point().purpose())
                .containsExactly(Purpose.CHECK);
        assertConvergesTo(outcome, tail(3));
    }

    @Test
    void earlierRunsOnAGridDoNotPassAsRounded() {
        Study study = Study.normal(1, "g1", "3 - x1");
        State earlier =
                State.start(List.of(study.design("g1", Purpose.EARLIER, Study.line(Vectors.of(11, k -> k - 5)))));
        assertConvergesTo(
                Loop.run(study.learner(ADAPTIVE), earlier, run -> study.limitState("g1", run.inputs()), scored -> {}),
                tail(3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aCuspThatOnlyJustCrossesTheLimitIsFound(int seed) {
        Study study = Study.normal(2, "min(g1, g2)", "max(0.2*(x1 - 0.4), 0.8*(0.4 - x1)) - 0.001", "3 - x2");

        assertConvergesTo(study.run(ADAPTIVE.withSeed(seed)), tail(3) + tail(0.39875) - tail(0.405));
    }

    @Test
    void anOddFunctionOfOneInputDoesNotPassAsStraight() {
        Study study = Study.of(
                List.of(Marginals.uniform(-1, 1), Marginals.normal(0, 1)),
                List.of(),
                "min(g1, g2, g3, g4)",
                "0.75 - 4*x1*(1 - abs(x1)) - 0.001*x1",
                "3 - x2",
                "4 + x2",
                "5 - x2");

        assertConvergesTo(study.run(ADAPTIVE), 0.25 + 0.75 * (tail(3) + tail(4)));
    }

    @Test
    void aBatchIsSpreadOut() {
        Loop.Outcome outcome =
                Study.normal(3, "g1", "3 - x1 + sin(x2) + sin(x3)").run(ADAPTIVE.withBatch(6));
        List<Proposal> batch = outcome.state().history().get(2).proposals();

        assertThat(batch).hasSize(6);
        for (int a = 0; a < 6; a++) {
            for (int b = 0; b < a; b++) {
                assertThat(Vectors.distanceSquared(
                                batch.get(a).point().inputs(),
                                batch.get(b).point().inputs()))
                        .isGreaterThan(0.1);
            }
        }
    }

    @Test
    void theCallsOfAModelShareOneDesignForAllOutputs() {
        Signature member = new Signature("member", List.of("load", "offset"), List.of("unused", "stress"));
        Study study = Study.of(
                Collections.nCopies(3, Marginals.normal(0, 1)),
                List.of(member),
                "min(max(g1, g2), g3)",
                "exp(1) - member(x1, 0).stress",
                "exp(1) - member(x2, 0).stress",
                "exp(1) - member(x3, -1.2).stress");

        Loop.Outcome outcome =
                study.run(DIRECT, point -> new double[] {7, Math.exp((point.inputs()[0] + point.inputs()[1]) / 2)});

        assertConvergesTo(outcome, 1 - (1 - tail(2) * tail(2)) * (1 - tail(3.2)));
        assertThat(outcome.designs())
                .singleElement()
                .matches(design ->
                        design.runs().stream().allMatch(run -> run.inputs()[1] == 0 || run.inputs()[1] == -1.2));
    }

    @Test
    void theNumberOfThreadsChangesNothing() throws Exception {
        List<Estimate> estimates = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            estimates.add(pool.submit(() -> FOUR_BRANCH.run(ADAPTIVE).last().estimate())
                    .get());
            pool.shutdown();
        }

        assertThat(estimates.get(0)).isEqualTo(estimates.get(1));
    }
}
