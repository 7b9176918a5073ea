package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole studies with discrete inputs, mixtures, chains and lists, each with a closed-form Pf. */
class StructuredProblemsTest {
    private static final Marginal NORMAL = Marginals.normal(0, 1);
    private static final Settings QUICK = DIRECT.withCov(0.02);

    private static void assertHolds(Loop.Outcome outcome, double exact) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        Interval interval = outcome.last().estimate().interval();
        assertThat(exact).isBetween(0.99 * interval.lower(), 1.01 * interval.upper());
        assertThat(outcome.last().estimate().pf()).isCloseTo(exact, withinPercentage(8));
    }

    private static Signature model(String name, int inputs, List<String> outputs) {
        return new Signature(
                name, IntStream.rangeClosed(1, inputs).mapToObj(k -> "x" + k).toList(), outputs);
    }

    private static Loop.Outcome run(List<Marginal> inputs, String margin, ToDoubleFunction<double[]> function) {
        return Study.of(inputs, List.of(model("m", inputs.size(), List.of("y"))), "g1", margin)
                .run(QUICK, run -> new double[] {function.applyAsDouble(run.inputs())});
    }

    /** Nine classes are too many to search one by one. All but the rare one share their slopes. */
    @ParameterizedTest
    @ValueSource(ints = {0, 3, 7})
    void aRareClassWithSlopesOfItsOwnIsLearned(int rare) {
        double[] margins = Vectors.of(9, k -> k == rare ? 0.4 : 3.7 + k * 5 % 9 / 10.0);
        double[] shares = Vectors.of(9, k -> k == rare ? 4e-5 : (1 - 4e-5) / 8);
        assertHolds(
                run(
                        List.of(NORMAL, NORMAL, Marginals.discrete(Vectors.of(9, k -> k), shares)),
                        "m.y",
                        x -> margins[(int) x[2]] + (x[2] == rare ? 0.6 * x[0] + 0.8 * x[1] : x[0])),
                Vectors.sum(Vectors.of(9, k -> shares[k] * tail(margins[k]))));
    }

    private static DoubleStream passed(Loop.Outcome outcome, int box, int input) {
        return outcome.designs().get(box).runs().stream().mapToDouble(run -> run.inputs()[input]);
    }

    private static List<String> learned(Loop.Outcome outcome) {
        return outcome.last().findings().behaviours().get(0).outputs().stream()
                .map(Behaviour.Output::name)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 1e-7, 1e-10})
    void aRareValueBetweenCommonOnesIsSampled(double p) {
        Marginal kind = Marginals.discrete(new double[] {1, 2, 3}, new double[] {0.6 - p, p, 0.4});
        Study study = Study.of(List.of(NORMAL, kind), List.of(), "g1", "if(x2 == 2, 1, 7) - x1");
        assertHolds(study.run(QUICK), p * tail(1) + tail(7));
    }

    @Test
    void aRareSwitchGetsRunsAndIsNeverAskedForAValueInBetween() {
        Loop.Outcome outcome =
                run(List.of(NORMAL, NORMAL, Marginals.bernoulli(1e-5)), "m.y", x -> x[2] == 1 ? 1 + x[1] : 5 - x[0]);
        assertHolds(outcome, 1e-5 * tail(1) + tail(5));
        assertThat(passed(outcome, 0, 2)).containsOnly(0.0, 1.0);
    }

    @Test
    void oneOfManyClassesMayFailInADirectionOfItsOwn() {
        double[] shares = Vectors.of(10, k -> k == 3 ? 1e-4 : (1 - 1e-4) / 9);
        Loop.Outcome outcome = run(
                List.of(NORMAL, NORMAL, Marginals.discrete(Vectors.of(10, k -> k), shares)),
                "m.y",
                x -> x[2] == 3 ? 0.3 + x[1] : 4 - x[0]);
        assertHolds(outcome, 1e-4 * tail(0.3) + (1 - 1e-4) * tail(4));
    }

    @Test
    void aRareComponentBetweenCommonOnesIsLearned() {
        Marginal soil = Marginals.mixture(
                new double[] {0.5999, 1e-4, 0.4},
                List.of(Marginals.normal(-8, 0.5), Marginals.normal(0, 0.3), Marginals.normal(8, 0.5)));
        Loop.Outcome outcome = run(List.of(NORMAL, soil), "m.y", x -> (Math.abs(x[1]) < 3 ? 0.5 : 4.2) - x[0]);
        assertHolds(outcome, 1e-4 * tail(0.5) + tail(4.2));
    }

    @Test
    void aMarginOfExactlyZeroAtADiscretePointHasFailed() {
        Loop.Outcome outcome = run(List.of(Marginals.poisson(1)), "36 - m.y", x -> x[0] * x[0]);
        assertHolds(outcome, 1 - Math.exp(-1) * (1 + 1 + 1 / 2.0 + 1 / 6.0 + 1 / 24.0 + 1 / 120.0));
    }

    @Test
    void aFormulaOfDiscreteInputsIsPassedOnlyItsOwnValues() {
        Study study = Study.of(
                List.of(NORMAL, Marginals.bernoulli(0.01), Marginals.bernoulli(0.02)),
                List.of(model("m", 2, List.of("y"))),
                "g1",
                "m(2*x1, 10*x2 + 10*x3).y");
        Loop.Outcome outcome = study.run(QUICK, run -> new double[] {9 - run.inputs()[0] - 0.4 * run.inputs()[1]});
        assertHolds(outcome, 0.99 * 0.98 * tail(4.5) + (0.03 - 2 * 2e-4) * tail(2.5) + 2e-4 * tail(0.5));
        assertThat(passed(outcome, 0, 1)).containsOnly(0.0, 10.0, 20.0);
    }

    /** It fails readily in state 2, and seldom in any other. */
    private static Loop.Outcome inStates(JointDistribution inputs, String state) {
        return Study.of(inputs, List.of(model("m", 2, List.of("y"))), "g1", "m(x1, " + state + ").y")
                .run(QUICK, run -> new double[] {(run.inputs()[1] == 2 ? -1 : 4) - run.inputs()[0]});
    }

    private static JointDistribution.Builder twoNormals() {
        return JointDistribution.builder().input("x1", NORMAL).input("x2", NORMAL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if(x2 > 3, if(x2 < 4, 2, 3), if(x2 > 0, 3, 1))",
                "1 + (x2 > 0)*2 - (x2 > 3)*(x2 < 4)",
                "interp(floor(x2), [-1, 0, 2, 3, 4], [1, 3, 3, 2, 3])"
            })
    void aRareBranchOfAnArgumentIsRunThoughItsValueLiesBetweenTheOthers(String state) {
        double p = tail(3) - tail(4);
        assertHolds(inStates(twoNormals().build(), state), p * tail(-1) + (1 - p) * tail(4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 2})
    void aRareValueWhoseProbabilityDependsOnAnotherInputIsRun(double from) {
        JointDistribution inputs = twoNormals()
                .input("x3", List.of("x2"), x -> {
                    double p = x[0] > from ? 1e-3 : 0;
                    return Marginals.discrete(new double[] {1, 2, 3}, new double[] {
                        0.3 + 0.1 * Math.tanh(x[0]) - p, p, 0.7 - 0.1 * Math.tanh(x[0])
                    });
                })
                .build();
        double p = 1e-3 * tail(from);
        assertHolds(inStates(inputs, "x3"), p * tail(-1) + (1 - p) * tail(4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.0 / 60, 1e-5})
    void oneOfSixtyListedValuesIsRun(double p) {
        Marginal place =
                Marginals.discrete(Vectors.of(60, k -> k - 20), Vectors.of(60, k -> k == 22 ? p : (1 - p) / 59));
        assertHolds(inStates(twoNormals().input("x3", place).build(), "x3"), p * tail(-1) + (1 - p) * tail(4));
    }

    @Test
    void aMedianThatIsARareValueCastsNoDoubtOnTheSigns() {
        Marginal kind = Marginals.discrete(new double[] {1, 2, 3}, new double[] {0.4995, 0.001, 0.4995});
        assertThat(Study.of(List.of(NORMAL, kind), List.of(), "g1", "if(x2 == 2, -1, 4) - x1")
                        .run(QUICK)
                        .finish()
                        .warnings())
                .isEmpty();
    }

    @Test
    void thePapersDesignHasOnlyValuesThatAnInputCanHave() {
        Study study = Study.of(
                List.of(
                        NORMAL,
                        Marginals.discrete(new double[] {1, 2, 5}, new double[] {0.6, 0.3, 0.1}),
                        Marginals.bernoulli(0.002)),
                List.of(),
                "g1",
                "4 - x1 - x2/5 - x3");
        Loop.Outcome outcome = study.run(Study.PAPER.withCov(0.05));
        assertThat(passed(outcome, 0, 1)).containsOnly(1.0, 2.0, 5.0);
        assertThat(passed(outcome, 0, 2)).containsOnly(0.0, 1.0);
    }

    @Test
    void aCountIsPassedDownAChainAsAWholeNumber() {
        Loop.Outcome outcome = chain("second(first.y, x2).y").run(QUICK.withMaxEvaluations(25), run -> new double[] {
            run.model().equals("first") ? Math.ceil(3 * run.inputs()[0]) : 4 + run.inputs()[0] / 5 + run.inputs()[1]
        });
        assertThat(passed(outcome, 1, 0)).hasSizeGreaterThan(6).allMatch(count -> count == Math.rint(count));
    }

    private static Study chain(String margin) {
        return Study.of(
                List.of(NORMAL, NORMAL),
                List.of(model("first", 1, List.of("y")), model("second", 2, List.of("y"))),
                "g1",
                margin);
    }

    /** The first is strongly curved, and the second a plane. */
    private static double[] chained(ModelRun run) {
        double[] x = run.inputs();
        return new double[] {run.model().equals("first") ? x[0] + 0.8 * Math.sin(x[0]) : 2 * x[0] + 0.01 * x[1]};
    }

    @Test
    void runsGoToTheModelOfAChainThatCausesTheDoubt() {
        double limit = 2 * (3 + 0.8 * Math.sin(3));
        Loop.Outcome outcome = chain(limit + " - second(first.y, x2).y").run(QUICK, StructuredProblemsTest::chained);
        assertHolds(outcome, tail(3));
        assertThat(outcome.designs().get(0).count(Purpose.ENRICHMENT))
                .isGreaterThan(outcome.designs().get(1).count(Purpose.ENRICHMENT));
        assertThat(outcome.designs().get(1).runs().stream()
                        .filter(run -> run.purpose() == Purpose.INITIAL)
                        .map(run -> run.inputs()[0]))
                .isSubsetOf(outcome.designs().get(0).runs().stream()
                        .map(run -> run.outputs()[0])
                        .toList());
    }

    @Test
    void anUpstreamErrorIsCarriedDownstream() {
        Design first = runsOf("first", Study.line(-3, -1, 0.5, 4));
        Design second = runsOf(
                "second",
                IntStream.range(0, 9).mapToObj(k -> new Seed(k).normals(2)).toArray(double[][]::new));
        Posterior posterior = chain("second(first.y, 0).y").posterior(QUICK, first, second);
        JointPrediction prediction = posterior
                .system()
                .whole()
                .predict(Rows.<Standard>single(new double[] {2, 0}).columns(2));
        Columns<Slots> drawn =
                prediction.draw(Rows.<Standard>single(new double[] {0, 0, 1, 0}).columns(4));
        double upstream = drawn.get(2)[0] - prediction.medians().get(2)[0];
        assertThat(upstream).isGreaterThan(0.05);
        assertThat(drawn.get(3)[0] - prediction.medians().get(3)[0]).isCloseTo(2 * upstream, withinPercentage(1));
    }

    private static Design runsOf(String model, double[][] points) {
        return new Design(
                model,
                Arrays.stream(points)
                        .map(x -> new Run(
                                x, Purpose.EARLIER, new Run.Outcome.Completed(chained(ModelRun.pending(model, x)))))
                        .toList());
    }

    @Test
    void aModelMayFeedItself() {
        Loop.Outcome outcome =
                chain("second(second(x1, x2).y, 0).y + 12.006").run(QUICK, StructuredProblemsTest::chained);
        assertHolds(outcome, tail(12.006 / Math.hypot(4, 0.02)));
    }

    @Test
    void aChainInsideABlackBoxLimitStateIsRunInStages() {
        List<ModelRun> runs = new ArrayList<>();
        double limit = 2 * (3 + 0.8 * Math.sin(3));
        Loop.Outcome outcome = chain(limit + " - second(first.y, x2).y").run(ADAPTIVE.withCov(0.02), run -> {
            runs.add(run);
            return chained(run);
        });
        assertHolds(outcome, tail(3));
        assertThat(runs.stream().filter(run -> run.model().equals("second"))).hasSize(outcome.evaluations());
    }

    @Test
    void aCrashUpstreamFailsTheLimitStateDownstream() {
        Loop.Outcome outcome = chain("100 - second(first.y, x2).y")
                .run(
                        QUICK.withOnFailedRun(Settings.OnFailedRun.FAILURE),
                        run -> run.model().equals("first") && run.inputs()[0] > 2.5 ? null : chained(run));
        assertHolds(outcome, tail(2.5));
    }

    private static Loop.Outcome list(int length, String margin, BiFunction<Integer, double[], Double> element) {
        return Study.of(
                        List.of(NORMAL, NORMAL, NORMAL),
                        List.of(model("m", 2, Signature.elements("y", length))),
                        "g1",
                        margin)
                .run(QUICK, run -> Vectors.of(length, k -> element.apply(k, run.inputs())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1 - max(m.y)", "min(1 - m.y)", "1/max(m.y, 0.01) - 1", "1 - max(m.y)*(x3 < 99)"})
    void aSteepElementIsFoundAmongHundredsThatCannotGovern(String margin) {
        Loop.Outcome outcome = list(300, margin, (k, x) -> switch (k) {
            case 70 -> 0.7 + 0.1 * x[0];
            case 211 -> 1 - 20 * (3.1 + x[1]);
            default -> 0.8 - k / 1000.0 + 0.02 * (Math.cos(k) * x[0] + Math.sin(k) * x[1]);
        });
        assertHolds(outcome, 1 - (1 - tail(3)) * (1 - tail(3.1)));
        assertThat(learned(outcome)).contains("y[71]", "y[212]").hasSizeLessThan(6);
    }

    @Test
    void aMaximumThatMovesAlongTheListIsCoveredByFewElements() {
        Loop.Outcome outcome = list(
                720,
                "3.5 - max(m.y)",
                (k, x) -> Math.cos(k * Math.PI / 360) * x[0] + Math.sin(k * Math.PI / 360) * x[1]);
        assertHolds(outcome, Math.exp(-3.5 * 3.5 / 2));
        assertThat(learned(outcome)).hasSizeLessThan(150);
    }

    @Test
    void theSecondLeastOfAListNeedsBothElements() {
        Loop.Outcome outcome =
                list(40, "atLeast(2, m.y)", (k, x) -> k == 5 ? 2 - x[0] : k == 9 ? 2 - x[1] : 9.0 + k + x[0]);
        assertHolds(outcome, tail(2) * tail(2));
    }

    @Test
    void aSumOverAListIsLearnedAsOneOutput() {
        Loop.Outcome outcome = list(500, "x3 + 4.2 - sum(m.y)/500", (k, x) -> k % 2 == 0 ? 1.2 * x[0] : 1.6 * x[1]);
        assertHolds(outcome, tail(4.2 / Math.sqrt(2)));
        assertThat(learned(outcome)).containsExactly("sum(y)");
    }

    @Test
    void anUndefinedFormulaIsNamedOnlyIfItMatters() {
        assertThat(Study.normal(2, "g1", "2 - x1 + 0*sqrt(5 + x2)")
                        .run(DIRECT)
                        .finish()
                        .warnings())
                .isEmpty();
        assertThat(Study.normal(2, "g1", "2 - x1 + 0*sqrt(3.5 + x2)")
                        .run(DIRECT)
                        .finish()
                        .warnings())
                .anyMatch(warning -> warning.contains("has no value"));
    }
}
