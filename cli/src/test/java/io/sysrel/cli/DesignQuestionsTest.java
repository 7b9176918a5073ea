package io.sysrel.cli;

import static io.sysrel.cli.Answers.assertHolds;
import static io.sysrel.cli.Answers.density;
import static io.sysrel.cli.Answers.tail;
import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Verdicts, curves and sizes, against closed forms. */
class DesignQuestionsTest {
    /** Beta is c, through a model that is not told of c. */
    private static final String PLANE = """
            constants: {c: 3}
            inputs: {x: {distribution: normal, mean: 0, std: 1}, y: {distribution: normal, mean: 0, std: 1}}
            models: {m: {type: formula, inputs: [x, y], outputs: {load: 0.6*x + 0.8*y}}}
            limitStates: {g: c - m.load}
            analysis: {cov: 0.02}
            """;

    private static final String DIRECT = "limitStates.g=c - x";

    /** The half-width of an interval, as a share of Pf, that a study must reach if it states no goal. */
    private static final double ACCURACY = 0.1;

    private Answers answers;

    @BeforeEach
    void inFolder(@TempDir Path folder) {
        answers = new Answers(folder);
    }

    private static int runs(JsonNode result) {
        return result.at("/evaluations/total").asInt();
    }

    /** An interval that holds says little unless it is also as narrow as the study was asked to make it. */
    private static void assertFound(JsonNode estimate, double exact, double accuracy) {
        double pf = estimate.get("pf").asDouble();
        assertHolds(estimate.get("pfInterval"), exact);
        assertThat(estimate.get("pfInterval"))
                .allSatisfy(end -> assertThat(end.asDouble()).isCloseTo(pf, within(accuracy * pf)));
    }

    /** The same for a size, where the accuracy of Pf is one of beta, and so of the constant by the slope of beta. */
    private static void assertSized(JsonNode result, double exact, double slope) {
        double beta = result.at("/target/beta").asDouble();
        double tolerance = ACCURACY * tail(beta) / density(beta) / slope;
        double size = result.at("/sizing/value").asDouble();
        assertHolds(result.at("/sizing/interval"), exact);
        assertThat(result.at("/sizing/interval"))
                .allSatisfy(end -> assertThat(end.asDouble()).isCloseTo(size, within(tolerance)));
    }

    @ParameterizedTest
    @CsvSource({"2.5, met, 0", "3.5, not-met, 4"})
    void theWholeIntervalDecidesAndOnlyTheFlagChangesTheExitStatus(double beta, String verdict, int status)
            throws IOException {
        assertThat(answers.of(PLANE, DIRECT, "target.beta=" + beta)
                        .get("verdict")
                        .asText())
                .isEqualTo(verdict);
        assertThat(sysrel(status, "resume", answers.out(), "--require-target")).containsPattern("verdict +" + verdict);
        assertThat(sysrel(
                        4,
                        "resume",
                        answers.out(),
                        "--require-target",
                        "--set",
                        "target.pf=" + answers.result().get("pf")))
                .containsPattern("verdict +undecided");
    }

    @Test
    void theFlagNeedsATargetAndThePapersMethodGivesNoVerdict() throws IOException {
        assertThat(sysrel(2, "run", answers.file(PLANE), "--require-target", "--out", answers.out()))
                .contains("needs a target");
        JsonNode result = answers.of(PLANE, "target.beta=1", "analysis.method=paper");
        assertThat(result.get("verdict").asText()).isEqualTo("undecided");
        assertThat(result.get("warnings").toString()).contains("stays undecided");
    }

    @Test
    void aVerdictTakesFewerRunsAndIsResumedUnderAnotherTarget() throws IOException {
        Path curved = answers.file(PLANE.replace("0.6*x + 0.8*y", "x + 0.3*sin(2*y) + 0.05*x*y"));
        JsonNode full = answers.of(0, curved);
        JsonNode notMet = answers.of(0, curved, "target.beta=3.5", "analysis.accuracy=verdict");
        assertThat(notMet.get("verdict").asText()).isEqualTo("not-met");
        assertThat(runs(notMet)).isLessThanOrEqualTo(12).isLessThan(runs(full));
        sysrel(0, "resume", answers.out(), "--set", "target.pf=0.01");
        JsonNode met = answers.result();
        assertThat(met.get("verdict").asText()).isEqualTo("met");
        assertThat(runs(met)).isLessThan(runs(full));
        assertHolds(met.get("pfInterval"), full.get("pf").asDouble());
    }

    @Test
    void aModeThatIsHiddenAtTheMediansIsSearchedForBeforeATargetIsCalledMet() throws IOException {
        JsonNode result = answers.of(
                PLANE,
                "models.m.outputs.load=max(x - 1, 3 + 30*(y - 3.6)*(y > 3.6) - 99*(y <= 3.6))",
                "target.pf=1e-4",
                "analysis.accuracy=verdict");
        assertThat(result.get("verdict").asText()).isEqualTo("not-met");
        assertHolds(result.get("pfInterval"), tail(4) + tail(3.6));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void safeRunsOnBothSidesOfAThinFailureRegionDoNotConfirmIt(int seed) throws IOException {
        JsonNode result = answers.of(
                PLANE,
                "limitStates.g=max(0.706*x, -0.205*x) - 0.0005",
                "analysis.learn=limit-states",
                "analysis.seed=" + seed,
                "target.pf=0.006",
                "analysis.accuracy=verdict");
        assertThat(result.get("verdict").asText()).isEqualTo("met");
        assertHolds(result.get("pfInterval"), tail(-0.0005 / 0.205) - tail(0.0005 / 0.706));
    }

    @Test
    void aTargetThatIsTooNearToTellIsInconclusive() throws IOException {
        JsonNode result = answers.of(3, answers.file(PLANE), "target.beta=3", "analysis.accuracy=verdict");
        assertThat(result.get("status").asText()).isEqualTo("inconclusive");
        assertThat(result.get("warnings").toString()).contains("too near the target");
        assertThat(result.get("verdict").asText()).isEqualTo("undecided");
        assertFound(result, tail(3), ACCURACY);
    }

    @Test
    void theBeamIsSizedAndExplainedAsItsClosedFormSays() throws IOException {
        JsonNode result = answers.of(0, Answers.DESIGN.resolve("sizing.yaml"));
        assertHolds(result.at("/sizing/interval"), 0.13268);
        assertThat(result.at("/sizing/interval/1").asDouble()
                        - result.at("/sizing/interval/0").asDouble())
                .isLessThan(0.005 * 0.13268);
        assertThat(result.at("/sizing/modes/0/distance").asDouble()).isCloseTo(3.8, within(0.01));
        assertThat(result.get("verdict").asText()).isEqualTo("not-met");
        assertThat(result.at("/modes/0/alpha/strength").asDouble()).isCloseTo(0.2699, within(0.002));
        assertThat(result.at("/modes/0/partialFactor/moment").asDouble()).isCloseTo(1.2241, withinPercentage(0.2));
        assertThat(result.at("/sensitivity/depth").asDouble()).isCloseTo(64.335, withinPercentage(2));
        assertThat(result.at("/sensitivityUnknown/width").asText()).isEqualTo("needs-runs");
        assertThat(runs(result)).isLessThanOrEqualTo(24);
        assertThat(sysrel(0, "resume", answers.out())).containsPattern("size +depth >= 0.132");
        assertThat(answers.read("report.html"))
                .contains("id=\"curve\"", "depth [m]", "beam.stress [Pa]", "at the size");
    }

    @Test
    void aFragilityCurveIsResumedToTheSameAnswerAndItsBandHolds() throws IOException {
        Path problem = Answers.DESIGN.resolve("fragility.yaml");
        String values = "vary.values=[0.8, 0.2, 0.4]";
        JsonNode whole = answers.of(0, problem, values);
        assertThat(whole.get("curve")).hasSize(3);
        for (JsonNode point : whole.get("curve")) {
            double pga = point.get("value").asDouble();
            double first = tail(Math.log(0.060 / 0.07 / Math.pow(pga, 1.2)) / Math.hypot(0.3, 0.2));
            double second = tail(-0.9 * Math.log(pga) / Math.hypot(0.25, 0.2));
            assertFound(point, first + second - first * second, ACCURACY);
        }
        assertThat(answers.read("curve.csv").lines().map(line -> line.split(",", 2)[0]))
                .containsExactly("value", "0.2", "0.4", "0.8");
        assertThat(answers.read("evaluations/frame.csv").lines().map(line -> line.split(",", 2)[0]))
                .containsOnly("pga", "0.2", "0.4", "0.8");
        List<String> journal = Files.readAllLines(answers.out().resolve("journal.jsonl"));
        Files.write(answers.out().resolve("journal.jsonl"), journal.subList(0, journal.size() / 2));
        sysrel(0, "resume", answers.out());
        assertThat(answers.result()).isEqualTo(whole);
        assertThat(sysrel(2, "resume", answers.out(), "--set", "vary.values=[0.2, 0.3]"))
                .contains("resume cannot change vary");
    }

    @ParameterizedTest
    @ValueSource(strings = {"models", "limit-states"})
    void aConstantReachesAModelThroughAnotherThatTheModelDoesNotList(String learn) throws IOException {
        JsonNode result = answers.of(
                PLANE.replace("{c: 3}", "{c: 3, half: c/2}"),
                "models.m.outputs.load=0.6*x + 0.8*y - 2*half",
                "limitStates.g=-m(x, y).load",
                "vary={constant: c, from: 2, to: 4, points: 2}",
                "analysis.learn=" + learn);
        assertFound(result.at("/curve/0"), tail(2), ACCURACY);
        assertFound(result.at("/curve/1"), tail(4), ACCURACY);
        assertThat(answers.read("evaluations/m.csv")).startsWith("x,y,half,load");
    }

    @Test
    void aModeThatShowsAtOneEndOfTheRangeAloneIsFound() throws IOException {
        JsonNode result = answers.of(
                PLANE,
                "models.m.outputs.load=max(x, 20*(y - 5 + 0.5*c))",
                "vary={constant: c, from: 2, to: 4, points: 2}",
                "analysis.accuracy=0.2");
        assertFound(result.at("/curve/0"), tail(2) + tail(4.1), 0.2);
        assertFound(result.at("/curve/1"), tail(4) + tail(3.2), 0.2);
    }

    @Test
    void anotherElementOfAListMayGovernAtEachValue() throws IOException {
        JsonNode result = answers.of(
                PLANE,
                "models.m.outputs.load=[x + 4 - 2*c, y - 1, x - 9, y - 9]",
                "limitStates.g=3 - max(m.load)",
                "vary={constant: c, from: 1, to: 4, points: 2}");
        assertFound(result.at("/curve/0"), 1 - tail(-1) * tail(-4), ACCURACY);
        assertFound(result.at("/curve/1"), tail(4), ACCURACY);
    }

    @Test
    void aCurveThatIsNotMonotoneHasEachCrossingNamed() throws IOException {
        JsonNode result = answers.of(
                PLANE, "limitStates.g=4 - (c - 2)^2 - x", "vary={constant: c, from: 0.5, to: 3.7}", "target.beta=3");
        assertSized(result, 3, 2);
        assertThat(result.at("/sizing/metAbove").asBoolean()).isFalse();
        assertThat(result.get("warnings").toString()).contains("not monotone").containsPattern(", (1\\.00|0\\.99)");
    }

    @Test
    void aRangeWithoutACrossingHasNoSizeAndALeapIsFound() throws IOException {
        JsonNode none = answers.of(PLANE, "vary={constant: c, from: 4, to: 5}", "target.beta=3.5");
        assertThat(none.get("sizing").isNull()).isTrue();
        assertThat(none.get("warnings").toString()).contains("is met at every value tried", "outside the range");
        JsonNode leap = answers.of(
                PLANE, "limitStates.g=floor(c) - x", "vary={constant: c, from: 2.2, to: 4.9}", "target.beta=3.5");
        assertThat(leap.at("/sizing/value").asDouble()).isBetween(4.0, 4.001);
    }

    @Test
    void aCurveThatRanOutOfBudgetSaysSoAndItsBandStillHolds() throws IOException {
        JsonNode result = answers.of(
                3, answers.file(PLANE), "vary={constant: c, from: 2, to: 4, points: 2}", "analysis.maxEvaluations=5");
        assertThat(result.get("status").asText()).isEqualTo("budget-exhausted");
        assertHolds(result.at("/curve/1/pfInterval"), tail(4));
    }

    @Test
    void aSizeIsFoundInARangeThatIsFarTooWide() throws IOException {
        JsonNode result = answers.of(
                PLANE, "limitStates.g=(5 + x)*c*1000 - 1 - y", "vary={constant: c, from: 0, to: 20}", "target.beta=3");
        // With k = 1000 c, beta is (5 k - 1)/sqrt(k^2 + 1), and is 3 at the greater root of 16 k^2 - 10 k - 8.
        double k = (10 + Math.sqrt(612)) / 32;
        assertSized(result, k / 1000, 1000 * (5 + k) / Math.pow(k * k + 1, 1.5));
        assertThat(result.at("/sizing/value").asDouble()).isCloseTo(k / 1000, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"from: 1, to: 5, points: 5", "values: [1, 2, 3, 4, 5]"})
    void aPeakBetweenTheFirstRunsIsNotPassedOver(String range) throws IOException {
        JsonNode result = answers.of(
                3,
                answers.file(PLANE),
                "models.m.outputs.load=x + 3*(abs(c - 4) < 0.4)",
                "limitStates.g=4 - m.load",
                "vary={constant: c, " + range + "}",
                "analysis.maxEvaluations=14");
        assertHolds(result.at("/curve/3/pfInterval"), tail(1));
    }

    @Test
    void aStudyThatRanOutOfBudgetGivesNoVerdictThatItHasNotChecked() throws IOException {
        JsonNode result = answers.of(
                3,
                answers.file(PLANE),
                "models.m.outputs.load=x + 30*max(0, y - 3)",
                "constants.c=4",
                "target.beta=3",
                "analysis.maxEvaluations=5");
        assertThat(result.get("verdict").asText()).isEqualTo("undecided");
        assertThat(result.get("status").asText()).isEqualTo("budget-exhausted");
    }

    @Test
    void aSizeHasNoUpperBoundWhileMoreThanTheTargetIsUnknown() throws IOException {
        JsonNode result = answers.of(
                3,
                answers.file(PLANE),
                "limitStates.g=c - x + 0*sqrt(3.5 - y)",
                "vary={constant: c, from: 3, to: 8}",
                "target.beta=3.8");
        assertThat(result.at("/sizing/interval/0").asDouble())
                .isCloseTo(3.8, within(ACCURACY * tail(3.8) / density(3.8)));
        assertThat(result.at("/sizing/interval/1").asDouble()).isEqualTo(8);
        assertThat(result.get("warnings").toString()).contains("cut off by the range");
    }

    @Test
    void theRunsOfACurveAreReusedOnlyTogetherWithTheConstant() throws IOException {
        String scaled = PLANE.replace("0.6*x + 0.8*y", "(0.6*x + 0.8*y)/c");
        answers.of(scaled, "limitStates.g=1 - m.load", "vary={constant: c, values: [2, 4]}");
        Path earlier = Files.copy(
                answers.out().resolve("evaluations/m.csv"), answers.folder().resolve("earlier.csv"));
        String data = "models.m.data=" + earlier;

        assertThat(sysrel(2, "check", answers.file(scaled), "--set", data)).contains("other values of the constant c");
        String inline = "models.m.data={columns: [x, y, c, load], rows: [[0, 0, 123, 0]]}";
        assertThat(sysrel(2, "check", answers.file(scaled), "--set", inline))
                .contains("other values of the constant c");
        JsonNode reused = answers.of(scaled, "limitStates.g=1 - m.load", data, "models.m.inputs=[x, y, c]");
        assertFound(reused, tail(3), ACCURACY);
    }

    @Test
    void checkShowsTheQuestions() {
        assertThat(sysrel(0, "check", Answers.DESIGN.resolve("sizing.yaml")))
                .contains(
                        "beta at least 3.800, or Pf at most 7.235e-05",
                        "varies depth from 0.1 to 0.18",
                        "the 98% fractile",
                        "accuracy 0.1");
    }
}
