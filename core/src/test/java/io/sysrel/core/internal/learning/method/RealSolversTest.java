package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.problem.system.SystemBuilder;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole studies on outputs that behave as solvers' do, each with a closed-form Pf. */
class RealSolversTest {
    private static final String SUM = "(0.6*x1 + 0.8*x2)";

    private static void assertHolds(Loop.Outcome outcome, double exact) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        Interval interval = outcome.last().estimate().interval();
        assertThat(exact).isBetween(0.99 * interval.lower(), 1.01 * interval.upper());
        assertThat(outcome.last().estimate().pf()).isCloseTo(exact, withinPercentage(12));
    }

    private static Behaviour.Output found(Loop.Outcome outcome) {
        return outcome.last().findings().behaviours().get(0).outputs().get(0);
    }

    @Test
    void noiseIsMeasuredAndCountsAsOneMoreInput() {
        Loop.Outcome outcome = Study.normal(2, "g1", "x1 + x2").run(ADAPTIVE, run -> {
            double[] x = run.inputs();
            return new double[] {3 - 0.6 * x[0] - 0.8 * x[1] + 0.08 * new Seed(Arrays.hashCode(x)).normals(1)[0]};
        });
        assertHolds(outcome, tail(3 / Math.hypot(1, 0.08)));
        assertThat(found(outcome).noise()).isCloseTo(0.08, withinPercentage(30));
        assertThat(outcome.finish().warnings())
                .anyMatch(warning -> warning.contains("There is noise in g1"))
                .anyMatch(warning -> warning.contains("halving that would take about"));
    }

    /** Five noisy runs on a line often lie close to a parabola. A study that believed them stopped there, tens of percent off. */
    @Test
    void noiseIsNotTakenForCurvatureAmongFewRuns() {
        for (int seed = 1; seed <= 6; seed++) {
            Loop.Outcome outcome = Study.normal(1, "g1", "x1")
                    .run(ADAPTIVE.withAccuracy(0.3).withSeed(seed), run -> {
                        double x = run.inputs()[0];
                        return new double[] {3.5 - x - 0.1 * x * x + 0.1 * new Seed(Double.hashCode(x)).normals(1)[0]};
                    });
            assertThat(found(outcome).noise()).as("seed %d", seed).isBetween(0.04, 0.2);
        }
    }

    /** Without its noise this solver would meet the target many times over. */
    @Test
    void aNoisySolverIsNotCalledMetOnItsSmoothPart() {
        double exact = tail(4.3 / Math.hypot(1, 0.6));
        for (int seed = 1; seed <= 12; seed++) {
            Settings verdict = ADAPTIVE.withTarget(exact / 1.3).untilVerdict().withSeed(seed);
            Loop.Outcome outcome = Study.normal(1, "g1", "x1").run(verdict.withMaxEvaluations(30), run -> {
                double x = run.inputs()[0];
                return new double[] {4.3 - x + 0.6 * new Seed(Double.hashCode(x)).normals(1)[0]};
            });
            assertThat(outcome.last().estimate().interval().upper())
                    .as("seed %d", seed)
                    .isGreaterThan(exact / 1.3);
        }
    }

    @Test
    void roundingIsMeasuredAndMovesTheLimitByHalfAStep() {
        Loop.Outcome outcome = Study.normal(2, "g1", "x1 + x2").run(ADAPTIVE, run ->
                new double[] {Math.rint(10 * (3 - 0.6 * run.inputs()[0] - 0.8 * run.inputs()[1])) / 10});
        // All that is below 0.05 prints as zero or less, which is failure.
        assertHolds(outcome, tail(2.95));
        assertThat(found(outcome).rounding()).isCloseTo(0.1, within(1e-9));
        assertThat(found(outcome).noise()).isZero();
        // Runs at the limit all print alike, which must not pass for a plateau.
        assertThat(found(outcome).form()).isEqualTo(Behaviour.Form.SMOOTH);
        assertThat(outcome.evaluations()).isLessThan(60);
        assertThat(outcome.finish().warnings()).anyMatch(warning -> warning.contains("are rounded"));
    }

    @Test
    void aSmoothOutputIsSaidToHaveNeither() {
        Loop.Outcome outcome =
                Study.normal(2, "g1", "exp(1.2) - exp(0.4*" + SUM + ")").run(ADAPTIVE);
        assertThat(found(outcome)).isEqualTo(new Behaviour.Output("g1", Behaviour.Form.SMOOTH, 0, 0));
        assertThat(outcome.finish().warnings()).isEmpty();
        Behaviour.Tested tested = outcome.last().findings().behaviours().get(0).tested();
        double furthest = outcome.designs().get(0).runs().stream()
                .mapToDouble(run -> Vectors.norm(run.inputs()))
                .max()
                .orElseThrow();
        assertThat(tested.tails()).isBetween(3.0, furthest);
        assertThat(tested.directions()).isBetween(3.0, furthest);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aJumpToFailureIsLocated(int seed) {
        Loop.Outcome outcome =
                Study.normal(2, "g1", "5 + 0.1*x1 - if(" + SUM + " > 3, 9, 0)").run(ADAPTIVE.withSeed(seed));
        assertHolds(outcome, tail(3));
        assertThat(found(outcome).form()).isEqualTo(Behaviour.Form.JUMPING);
        assertThat(outcome.evaluations()).isLessThan(80);
    }

    @Test
    void anOutputThatSaysOnlyPassOrFailIsLearned() {
        assertHolds(Study.normal(2, "g1", "if(" + SUM + " > 3, -1, 1)").run(ADAPTIVE), tail(3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aMaskedModeIsFoundAmongManyBlackBoxes(int seed) {
        Study study = Study.normal(
                6,
                "min(g1, g2, g3, g4, g5)",
                "min(0.2*(4 - x1), 7*(3 - 0.6*x2 + 0.8*x3))",
                "4.5 - x4",
                "4.5 + x4",
                "4.5 - x5",
                "4.5 - x6");
        assertHolds(study.run(ADAPTIVE.withSeed(seed)), tail(3) + tail(4) + 4 * tail(4.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aScenarioThatOneOfManyInputsSwitchesOnIsFound(int seed) {
        Study study = Study.normal(5, "g1", "4 - (x1 + x2 + x3 + x4)/2 - if(x5 < -2.8, 20, 0)");
        assertHolds(study.run(ADAPTIVE.withSeed(seed)), tail(2.8) + tail(4));
    }

    @Test
    void aModeOfOneLoadCaseAloneIsFound() {
        Study study = Study.of(
                Collections.nCopies(2, Marginals.normal(0, 1)),
                List.of(new Signature("m", List.of("a", "b", "k"), List.of("r"))),
                "min(g1, g2, g3)",
                "m(x1, x2, 1)",
                "m(x1, x2, 2)",
                "m(x1, x2, 3)");
        Loop.Outcome outcome = study.run(Study.DIRECT.withMaxEvaluations(60), run ->
                new double[] {Math.min(3.5 - run.inputs()[0], run.inputs()[2] == 3 ? 30 + 10 * run.inputs()[1] : 100)});
        assertThat(outcome.last().estimate().pf()).isCloseTo(tail(3) + tail(3.5), withinPercentage(20));
    }

    @Test
    void anInputThatIsPassedTwiceIsSearchedOnce() {
        Study study = Study.of(
                Collections.nCopies(2, Marginals.normal(0, 1)),
                List.of(new Signature("m", List.of("a", "b", "c"), List.of("r"))),
                "g1",
                "7 - m(x1, x1, x2)");
        assertHolds(
                study.run(Study.DIRECT.withMaxEvaluations(30), run -> new double[] {Vectors.sum(run.inputs())}),
                tail(7 / Math.sqrt(5)));
    }

    @Test
    void aRoundedOutputWithACodeForCollapseIsLearned() {
        assertHolds(
                Study.normal(2, "g1", "x1 + x2").run(ADAPTIVE, run ->
                        new double[] {run.inputs()[0] > 3 ? -99 : Math.rint(100 * (9 - run.inputs()[1])) / 100}),
                tail(3));
    }

    @Test
    void aScenarioThatWasSafeAtItsFirstRunIsStillLearned() {
        Study study = Study.normal(2, "g1", "if(x1 > 2, 3 + 2*x2, 5 - 0.1*x1 + 0.2*x2)");
        Design design = study.design(
                "g1",
                Purpose.EARLIER,
                IntStream.range(0, 9)
                        .mapToObj(k -> k == 8
                                ? new double[] {3.7, 3.6}
                                : new double[] {2 * Math.sin(k) - 1, 3 * Math.cos(2 * k)})
                        .toArray(double[][]::new));
        assertThat(study.posterior(ADAPTIVE, design).quantities().slotCount())
                .as("two inputs, a gate and both sides")
                .isEqualTo(5);
    }

    @Test
    void whereACrashMeansFailureItsEdgeIsLearned() {
        Loop.Outcome outcome = Study.normal(3, "g1", "9 - x3 + 0*sqrt(3 - " + SUM + ")")
                .run(ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE));
        assertHolds(outcome, tail(3));
        assertThat(outcome.evaluations()).isLessThan(100);
    }

    @Test
    void aLostRunIsNeverReadAsFailure() {
        Study study = Study.normal(1, "g1", "3 - x1");
        Loop.Outcome outcome = Loop.run(
                study.learner(ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE)),
                run -> run.inputs()[0] < -2 ? new Run.Outcome.Lost("no answer") : study.limitState("g1", run.inputs()));
        assertThat(outcome.last().estimate().pf()).isCloseTo(tail(3), withinPercentage(5));
        assertThat(outcome.last().estimate().interval().upper()).isGreaterThan(tail(2));
        assertThat(outcome.finish().warnings())
                .anyMatch(warning -> warning.contains("never answered"))
                .noneMatch(warning -> warning.contains("count as failed"));
        assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void crashesWithNoFailureAreNotReportedAsNoFailureFound() {
        Loop.Outcome outcome =
                Study.normal(1, "g1", "2 + x1^2 + 0*sqrt(3 - x1)").run(ADAPTIVE);
        assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(outcome.last().estimate().interval().upper()).isGreaterThan(tail(3));
    }

    @Test
    void failureAtTheMediansDrawsAWarningAboutSignsAndUnits() {
        for (Settings settings : List.of(ADAPTIVE, Study.DIRECT)) {
            assertThat(Study.normal(1, "g1", "x1 - 2").run(settings).finish().warnings())
                    .anyMatch(warning -> warning.contains("signs and the units"));
        }
    }

    @Test
    void aConstantOutputCostsNoRunsBesideOneThatVaries() {
        List<Marginal> inputs = Collections.nCopies(2, Marginals.normal(0, 1));
        List<Signature> model = List.of(new Signature("m", List.of("p", "q"), List.of("a", "b")));
        Function<ModelRun, double[]> simulator = run -> new double[] {run.inputs()[0] + run.inputs()[1], 1};
        Loop.Outcome alone = Study.of(inputs, model, "g1", "4 - m(x1, x2).a").run(Study.DIRECT, simulator);
        Loop.Outcome both = Study.of(inputs, model, "min(g1, g2)", "4 - m(x1, x2).a", "m(x1, x2).b")
                .run(Study.DIRECT, simulator);
        assertHolds(both, tail(4 / Math.sqrt(2)));
        assertThat(both.evaluations()).isEqualTo(alone.evaluations());
        assertThat(both.finish().warnings())
                .noneMatch(warning -> warning.contains("m.a") || warning.contains("of m gave"));
    }

    @Test
    void runsFollowTheCopulaSoThatNoneIsImpossible() {
        JointDistribution inputs = JointDistribution.builder()
                .input("x1", Marginals.normal(100, 2))
                .input("x2", Marginals.normal(96, 2))
                .dependence(Copula.gaussian(new double[][] {{1, 0.99}, {0.99, 1}}), List.of("x1", "x2"))
                .build();
        SystemBuilder system = new SystemBuilder(inputs.names(), Map.of(), List.of());
        system.limitState("g1", "sqrt(x1 - x2) - 1.78");
        Loop.Outcome outcome = new Study(inputs, system.build(null)).run(ADAPTIVE);
        assertThat(outcome.designs().get(0).crashed()).isEmpty();
        assertHolds(outcome, tail((4 - 1.78 * 1.78) / Math.sqrt(8 * 0.01)));
    }

    @Test
    void crashesAfterEarlierRunsAreToldFromABrokenSimulatorByRepeatingOne() {
        Study study = Study.normal(1, "g1", "3 - x1 + 0*sqrt(1.2 - x1)");
        State earlier = State.start(List.of(study.design("g1", Purpose.EARLIER, Study.line(-5, -4, -3, -2, -1, 0, 1))));
        Learner learner = study.learner(ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE));
        assertHolds(Loop.run(learner, earlier, run -> study.limitState("g1", run.inputs()), scored -> {}), tail(1.2));
        assertThatThrownBy(() -> Loop.run(learner, earlier, run -> new Run.Outcome.Crashed("no licence"), scored -> {}))
                .hasMessageContaining("no licence");
    }

    @Test
    void aStudyEndsWithinItsAccuracyAndALooserOneTakesFewerRuns() {
        Study study = Study.normal(3, "g1", "3 - x1 + sin(x2) + sin(x3)");
        List<Integer> runs = new ArrayList<>();
        for (double accuracy : new double[] {0.3, 0.02}) {
            Loop.Outcome outcome = study.run(ADAPTIVE.withAccuracy(accuracy));
            Estimate estimate = outcome.last().estimate();
            assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
            assertThat(ErrorBudget.halfWidth(estimate.pf(), estimate.interval()))
                    .isLessThanOrEqualTo(accuracy);
            runs.add(outcome.evaluations());
        }
        assertThat(runs.get(0)).isLessThan(runs.get(1));
    }
}
