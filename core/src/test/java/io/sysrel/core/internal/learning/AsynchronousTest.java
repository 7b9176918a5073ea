package io.sysrel.core.internal.learning;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.ledger.CallGraph;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Asynchronous studies on a pretended clock, so that nothing here depends on the machine's speed. */
class AsynchronousTest {
    private static final Settings BATCHES = Study.ADAPTIVE.withCov(0.02).withBatch(4);
    private static final Settings FLOW = BATCHES.withAsynchronous(true);
    private static final double NEVER = 1e5;

    /** Curved, yet with the probability of a plane at 3, since the sinh is monotone. */
    private static final Study CURVED = Study.normal(2, "g1", "sinh(0.6*(3 - (x1 + x2)/sqrt(2))) * (2 + sin(x1 - x2))");

    private static final Study CHAIN = Study.of(
            Collections.nCopies(2, Marginals.normal(0, 1)),
            List.of(
                    new Signature("a", List.of("x"), List.of("y")),
                    new Signature("b", List.of("p", "q"), List.of("y"))),
            "g1",
            "b(a(x1).y, x2).y");

    private static Loop.Outcome run(Study study, Settings settings, Timeline timeline) {
        return run(study.learner(settings), run -> study.limitState(run.model(), run.inputs()), timeline);
    }

    private static Loop.Outcome run(Learner learner, Function<ModelRun, Run.Outcome> simulator, Timeline timeline) {
        State start = State.start(learner.blackBoxes().stream()
                .map(box -> new Design(box.name(), List.of()))
                .toList());
        return Loop.run(learner, start, simulator, scored -> {}, timeline);
    }

    /** One run in four takes ten times as long. */
    private static Timeline uneven(long seed) {
        Random random = new Random(seed);
        return new Timeline(run -> random.nextInt(4) == 0 ? 40 : 4, 1);
    }

    private static void assertHolds(Loop.Outcome outcome, double exact) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        Interval interval = outcome.last().estimate().interval();
        assertThat(exact).isBetween(0.98 * interval.lower(), 1.02 * interval.upper());
    }

    @Test
    void theSlotsStayBusyAndTheStudyEndsSoonerThanInBatches() {
        Timeline flowing = uneven(1);
        Timeline batched = uneven(1);
        Loop.Outcome outcome = run(CURVED, FLOW, flowing);
        Loop.Outcome inBatches = run(CURVED, BATCHES, batched);

        assertHolds(outcome, tail(3));
        assertThat(flowing.busyShare(4)).isGreaterThan(0.85);
        assertThat(batched.busyShare(4)).isLessThan(0.7);
        assertThat(flowing.now()).isLessThan(batched.now());
        assertThat((double) outcome.evaluations()).isLessThan(1.3 * inBatches.evaluations());
        assertThat(outcome.state().ledger().requests().stream()
                        .map(request -> Arrays.toString(request.point().inputs())))
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 7, 12, 17})
    void aRunThatNeverEndsIsNotWaitedForWhateverItsPurpose(int hanging) {
        AtomicInteger started = new AtomicInteger();
        Timeline timeline = new Timeline(run -> started.getAndIncrement() == hanging ? NEVER : 5, 1);
        Loop.Outcome outcome = run(CURVED, FLOW, timeline);

        assertHolds(outcome, tail(3));
        assertThat(outcome.state().ledger().pendingRuns()).contains(hanging);
        assertThat(timeline.now()).isLessThan(500);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aHiddenModeIsFoundThoughOnlyItsRunsAreSlow(long seed) {
        // The second mechanism leaves no trace until it is near failure, and the solver then takes a hundred times as
        // long.
        Study study = Study.normal(2, "g1", "min(3 - x1, 40*(2.9 + x2))");
        Timeline timeline = new Timeline(run -> 40 * (2.9 + run.inputs()[1]) < 3 - run.inputs()[0] ? 300 : 3, 1);
        assertHolds(run(study, FLOW.withSeed(seed), timeline), tail(3) + tail(2.9) - tail(3) * tail(2.9));
    }

    @Test
    void anAnswerThatComesTooLateForTheFinalEstimateIsLearnedUnlessItWasForeseen() {
        Study plane = Study.normal(2, "g1", "3 - x1 + 0.1*x2^2");
        Learner learner = plane.learner(FLOW);
        State ended = run(plane, FLOW, uneven(1)).state();
        Point late = new Point("g1", new double[] {2.5, 0.7}, Purpose.ENRICHMENT);
        State flying = learner.tell(
                ended,
                new Next.Add(ended.ledger()
                        .batch(List.of(late), ended.nextToKnow(), new CallGraph(plane::system, FLOW.learn()))));
        int run = flying.ledger().runs().size() - 1;
        Function<Run.Outcome, Next> after =
                outcome -> learner.ask(learner.tell(flying, run, outcome, 4.0), Study.STOPPED_CLOCK);

        assertThat(learner.ask(flying, Study.STOPPED_CLOCK)).isInstanceOf(Next.Finish.class);
        assertThat(learner.ask(flying, place -> place == run ? NEVER : 0))
                .as("overdue, so it gets a twin")
                .isInstanceOf(Next.Add.class);
        assertThat(after.apply(plane.limitState("g1", late.inputs()))).isInstanceOf(Next.Finish.class);
        assertThat(after.apply(new Run.Outcome.Completed(new double[] {-1}))).isInstanceOf(Next.Begin.class);
        assertThat(after.apply(new Run.Outcome.Crashed("no convergence"))).isInstanceOf(Next.Begin.class);
    }

    @Test
    void aFreeSlotDoesNotWaitForASlowIteration() {
        Timeline timeline = new Timeline(run -> 10 + 5 * Math.sin(1000 * run.inputs()[0]), 3);
        assertHolds(run(CURVED, FLOW, timeline), tail(3));
        assertThat(timeline.busyShare(4)).isGreaterThan(0.85);
    }

    @Test
    void theBudgetHoldsAndItsLastRunsAreWaitedFor() {
        Loop.Outcome outcome = run(CURVED, FLOW.withMaxEvaluations(9), uneven(2));
        assertThat(outcome.finish().status()).isEqualTo(Status.BUDGET_EXHAUSTED);
        assertThat(outcome.designs().get(0).completed()).hasSize(9);
        assertThat(outcome.last().fits().get(0).runs().completed()).isEqualTo(9);
    }

    @ParameterizedTest
    @EnumSource(Settings.Learn.class)
    void aChainOfModelsFlows(Settings.Learn learn) {
        Loop.Outcome outcome = run(
                CHAIN.learner(FLOW.withLearn(learn)),
                run -> new Run.Outcome.Completed(new double[] {
                    run.model().equals("a")
                            ? 2 * run.inputs()[0] + 1
                            : 3 * Math.sqrt(5) + 1 - run.inputs()[0] - run.inputs()[1]
                }),
                uneven(3));
        assertHolds(outcome, tail(3));
    }

    @Test
    void crashesEndTheStudyAsTheyDoInBatches() {
        assertThatThrownBy(() -> run(CURVED.learner(FLOW), run -> new Run.Outcome.Crashed("no licence"), uneven(1)))
                .hasMessageContaining("every run of g1 failed");
        Timeline firstHangs = new Timeline(run -> run.inputs()[0] == 0 ? NEVER : 1, 1);
        assertThatThrownBy(() -> run(
                        CURVED.learner(FLOW.withOnFailedRun(Settings.OnFailedRun.STOP)),
                        run -> new Run.Outcome.Crashed("diverged"),
                        firstHangs))
                .hasMessage("diverged");
        assertThat(firstHangs.now()).isLessThan(10);
    }

    @Test
    void aStudyOfBatchesCanBeCarriedOnAsynchronouslyAndBack() {
        Function<ModelRun, Run.Outcome> simulator = run -> CURVED.limitState("g1", run.inputs());
        State state = run(CURVED, BATCHES.withMaxEvaluations(8), uneven(1)).state();
        Learner flowing = CURVED.learner(FLOW.withTolerance(0.05));
        Loop.Outcome loose = Loop.run(flowing, flowing.resume(state), simulator, scored -> {}, uneven(2));
        assertHolds(loose, tail(3));
        Learner batched = CURVED.learner(BATCHES);
        Loop.Outcome tight = Loop.run(batched, batched.resume(loose.state()), simulator, scored -> {}, uneven(3));
        assertHolds(tight, tail(3));
        assertThat(tight.state().ledger().waiting()).isFalse();
    }

    @Test
    void spareRunsOfAFedModelStayWithinWhatItCanReceive() {
        Loop.Outcome outcome = run(
                CHAIN.learner(FLOW.withLearn(Settings.Learn.MODELS).withBatch(8)),
                run -> new Run.Outcome.Completed(new double[] {
                    run.model().equals("a")
                            ? 500 + 100 * run.inputs()[0]
                            : 5 + 3 * Math.sqrt(2) - run.inputs()[0] / 100 - run.inputs()[1]
                }),
                uneven(3));
        assertHolds(outcome, tail(3));
        assertThat(outcome.designs().get(1).runs())
                .filteredOn(run -> run.purpose() == Purpose.SPARE)
                .isNotEmpty()
                .allMatch(run -> Math.abs(run.inputs()[0] - 500) < 700 && Math.abs(run.inputs()[1]) < 7);
    }

    @Test
    void aRunOfTheInitialDesignGetsItsTwinUnderATightBudgetToo() {
        Timeline timeline = new Timeline(run -> run.inputs()[0] == 0 ? NEVER : 5, 1);
        Loop.Outcome outcome = run(CURVED, FLOW.withMaxEvaluations(9), timeline);
        assertThat(outcome.designs().get(0).completed()).hasSize(8);
        assertThat(timeline.now()).isLessThan(500);
    }

    @Test
    void afterEarlierRunsASimulatorThatNoLongerRunsIsFoundOutAndNothingIsLearnedFromIt() {
        Design earlier = CURVED.design(
                "g1",
                Purpose.EARLIER,
                IntStream.range(0, 8)
                        .mapToObj(k -> new double[] {2 * Math.sin(k), 2 * Math.cos(3 * k)})
                        .toArray(double[][]::new));
        AtomicInteger crashes = new AtomicInteger();
        assertThatThrownBy(() -> Loop.run(
                        CURVED.learner(FLOW.withOnFailedRun(Settings.OnFailedRun.FAILURE)
                                .withMaxEvaluations(40)),
                        State.start(List.of(earlier)),
                        run -> new Run.Outcome.Crashed("no licence " + crashes.incrementAndGet()),
                        scored -> assertThat(scored.number()).isOne(),
                        uneven(1)))
                .hasMessageContaining("every run of g1 failed");
        assertThat(crashes).hasValueLessThanOrEqualTo(FLOW.batch() + 1);
    }

    @Test
    void theRunsThatTestForNoiseAreWaitedForThoughTheyLieBesideOthers() {
        List<double[]> started = new ArrayList<>();
        Timeline repeatsAreSlow = new Timeline(
                run -> {
                    boolean repeat =
                            started.stream().anyMatch(other -> Vectors.distanceSquared(other, run.inputs()) < 0.01);
                    started.add(run.inputs());
                    return repeat ? 300 : 3;
                },
                1);
        Study noisy = Study.normal(2, "g1", "3 - x1 + 0.1*sin(977*x1 + 1313*x2)");
        Loop.Outcome outcome = run(noisy, FLOW.withBatch(8).withAccuracy(0.15), repeatsAreSlow);

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last()
                        .findings()
                        .behaviours()
                        .get(0)
                        .outputs()
                        .get(0)
                        .noise())
                .isPositive();
        assertThat(repeatsAreSlow.now()).isGreaterThan(300);
    }
}
