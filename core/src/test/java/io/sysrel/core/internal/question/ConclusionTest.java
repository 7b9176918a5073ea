package io.sysrel.core.internal.question;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.DIRECT;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Assessment.RepeatedValue;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Statuses and warnings, at the default tolerance of 1% and its interval of 5% unless a test says otherwise. */
class ConclusionTest {
    private static final double PF = 1e-3;
    private static final Estimate TIGHT = estimate(PF, 0.02);
    private static final Estimate NO_FAILURE = estimate(0, 0);
    private static final Run CRASHED = new Run(new double[1], Purpose.CHECK, new Run.Outcome.Crashed("diverged"));
    private static final Run LOST = new Run(new double[1], Purpose.CHECK, new Run.Outcome.Lost("no answer"));
    private static final Conclusion.Shortfall BUDGET = new Conclusion.Shortfall("the goal was met", 40, true);

    private static Estimate estimate(double pf, double halfWidth) {
        return new Estimate(pf, null, new Interval(pf * (1 - halfWidth), pf * (1 + halfWidth)), 0.005, 0.0, List.of());
    }

    private static Findings findings(List<Behaviour> behaviours) {
        return new Findings(
                List.of(), List.of(), List.of(), null, behaviours, List.of(), List.of(), List.of(), List.of(), null);
    }

    private static Conclusion.Ending ending(Settings settings, Estimate estimate, Caveats caveats, Run... crashes) {
        return new Conclusion.Ending(settings, estimate, caveats, findings(List.of()), null, List.of(crashes));
    }

    private static Conclusion of(Estimate estimate, Caveats caveats, Run... crashes) {
        return Conclusion.ofOne(ending(DIRECT, estimate, caveats, crashes));
    }

    private static Conclusion of(Settings settings, Conclusion.Shortfall shortfall, Behaviour.Output... outputs) {
        List<Behaviour> behaviours = List.of(new Behaviour("frame", null, null, List.of(outputs)));
        return Conclusion.ofOne(
                new Conclusion.Ending(settings, TIGHT, Caveats.NONE, findings(behaviours), shortfall, List.of()));
    }

    private static Caveats hidden(double crashed, double undefined) {
        return new Caveats(false, List.of(), crashed, undefined, List.of(), List.of(), false, List.of(), 0);
    }

    private static void assertSays(Conclusion conclusion, Status status, String... words) {
        assertThat(conclusion.status()).isEqualTo(status);
        assertThat(conclusion.warnings()).singleElement().asString().contains(words);
    }

    @Test
    void aStudyWithNothingAgainstItHasNoWarning() {
        assertThat(of(TIGHT, Caveats.NONE).status()).isEqualTo(Status.CONVERGED);
        assertThat(of(TIGHT, Caveats.NONE).warnings()).isEmpty();
        assertThat(of(NO_FAILURE, Caveats.NONE).status()).isEqualTo(Status.NO_FAILURE_FOUND);
    }

    @Test
    void aCurveHasFoundNoFailureOnlyIfNoPointHas() {
        Conclusion.Ending ending = ending(DIRECT, NO_FAILURE, Caveats.NONE);
        assertThat(Conclusion.ofMany(ending, NO_FAILURE, List.of(NO_FAILURE, TIGHT))
                        .status())
                .isEqualTo(Status.CONVERGED);
        assertThat(Conclusion.ofMany(ending, NO_FAILURE, List.of(NO_FAILURE)).status())
                .isEqualTo(Status.NO_FAILURE_FOUND);
    }

    @Test
    void aSpentBudgetNamesTheKeyThatSetsTheGoal() {
        assertSays(
                of(DIRECT.withTolerance(0.01), BUDGET),
                Status.BUDGET_EXHAUSTED,
                "40 evaluations",
                "before the goal was met",
                "looser analysis.tolerance");
        assertSays(of(DIRECT, BUDGET), Status.BUDGET_EXHAUSTED, "looser analysis.accuracy");
        assertSays(
                of(DIRECT.withTarget(PF).untilVerdict(), BUDGET),
                Status.BUDGET_EXHAUSTED,
                "larger analysis.maxEvaluations.");
        assertSays(
                of(DIRECT, new Conclusion.Shortfall("the goal was met", 40, false)),
                Status.INCONCLUSIVE,
                "No further run would help");
    }

    @Test
    void aSpentBudgetIsPutDownToAJumpOrToNoise() {
        Conclusion conclusion = of(
                DIRECT,
                BUDGET,
                new Behaviour.Output("drift", Behaviour.Form.JUMPING, 0, 0),
                new Behaviour.Output("shear", Behaviour.Form.SMOOTH, 0.25, 0));
        assertThat(conclusion.warnings())
                .first()
                .asString()
                .contains("a jump in frame.drift;", "noise in frame.shear,");
        assertThat(conclusion.warnings()).last().asString().contains("frame.shear", "about 0.25");
    }

    @Test
    void aKinkIsMentionedOnlyWhereAListCouldReplaceIt() {
        Behaviour.Output kinked = new Behaviour.Output("stress", Behaviour.Form.KINKED, 0, 0);
        assertSays(of(DIRECT, null, kinked), Status.CONVERGED, "kink in frame.stress");
        assertThat(of(ADAPTIVE, null, kinked).warnings()).isEmpty();
        assertThat(of(DIRECT, null, new Behaviour.Output("stress[2]", Behaviour.Form.KINKED, 0, 0))
                        .warnings())
                .isEmpty();
    }

    @Test
    void crashesMakeItInconclusiveOnlyIfTheyMayHideMoreThanTheGoalAllows() {
        assertSays(of(TIGHT, hidden(0.04 * PF, 0), CRASHED), Status.CONVERGED, "1 run failed", "4.0e-05");
        assertSays(
                of(TIGHT, hidden(0.06 * PF, 0), CRASHED, CRASHED),
                Status.INCONCLUSIVE,
                "2 runs failed",
                "analysis.onFailedRun");
        assertSays(of(NO_FAILURE, Caveats.NONE, CRASHED), Status.INCONCLUSIVE, "1 run failed");
    }

    @Test
    void aLostRunIsNotTakenAsFailureEvenIfACrashIs() {
        Settings settings = DIRECT.withOnFailedRun(Settings.OnFailedRun.FAILURE);
        Conclusion conclusion = Conclusion.ofOne(ending(settings, TIGHT, hidden(PF, 0), CRASHED, LOST, LOST));
        assertThat(conclusion.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(conclusion.warnings())
                .satisfiesExactly(
                        crashed -> assertThat(crashed).contains("1 run failed", "count as failed"),
                        lost -> assertThat(lost)
                                .contains("2 runs never answered")
                                .doesNotContain("onFailedRun"));
    }

    @Test
    void aFormulaWithoutAValueIsIgnoredThenMentionedThenDecisive() {
        assertThat(of(TIGHT, hidden(0, 0.0005 * PF)).warnings()).isEmpty();
        assertSays(of(TIGHT, hidden(0, 0.005 * PF)), Status.CONVERGED, "has no value", "5.0e-06");
        assertSays(of(TIGHT, hidden(0, 0.05 * PF)), Status.INCONCLUSIVE, "has no value");
    }

    @Test
    void repeatedValuesAreNamedUpToThreeAndDecideIfTheyMaskFailure() {
        List<RepeatedValue> values = IntStream.rangeClosed(1, 4)
                .mapToObj(k -> new RepeatedValue("m.y[" + k + "]", -999, 1))
                .toList();
        DoubleFunction<Conclusion> masking =
                masked -> of(TIGHT, new Caveats(false, List.of(), 0, 0, List.of(), List.of(), false, values, masked));
        assertSays(masking.apply(0), Status.CONVERGED, "m.y[3] = -999, and others.");
        assertSays(masking.apply(PF), Status.INCONCLUSIVE, "count as safe", "0.0010");
    }

    @Test
    void aFlatOutputIsDecisiveOnlyIfNoFailureWasFound() {
        Caveats flat = new Caveats(false, List.of(), 0, 0, List.of("m.y"), List.of(), false, List.of(), 0);
        assertSays(of(TIGHT, flat), Status.CONVERGED, "Every run of m.y");
        assertSays(of(NO_FAILURE, flat), Status.INCONCLUSIVE, "Every run of m.y");
    }

    @Test
    void samplingThatFellShortOfItsGoalIsInconclusive() {
        assertSays(
                Conclusion.ofOne(ending(DIRECT.withCov(0.001), TIGHT, Caveats.NONE)),
                Status.INCONCLUSIVE,
                "0.0050",
                "analysis.cov");
    }

    @Test
    void anAccuracyHoldsTheWidestIntervalToIt() {
        Conclusion.Ending ending = ending(DIRECT.withAccuracy(0.1), TIGHT, Caveats.NONE);
        assertThat(Conclusion.ofMany(ending, estimate(PF, 0.09), List.of())
                        .heldToAccuracy()
                        .status())
                .isEqualTo(Status.CONVERGED);
        assertSays(
                Conclusion.ofMany(ending, estimate(PF, 0.11), List.of()).heldToAccuracy(),
                Status.INCONCLUSIVE,
                "0.11 times Pf");
    }

    @Test
    void aVerdictOutweighsAWideIntervalButNotAnEarlyStop() {
        assertThat(of(TIGHT, hidden(PF, 0), CRASHED).heldToVerdicts(true).status())
                .isEqualTo(Status.CONVERGED);
        assertThat(of(TIGHT, Caveats.NONE).heldToVerdicts(false).status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(of(DIRECT, new Conclusion.Shortfall("the checks were made", 40, false))
                        .heldToVerdicts(true)
                        .status())
                .isEqualTo(Status.INCONCLUSIVE);
    }

    @Test
    void aQuestionsWarningsComeFirstAndThenALikelyWrongSign() {
        Caveats caveats = new Caveats(false, List.of(), 0, 0, List.of(), List.of("g2"), true, List.of(), 0);
        assertThat(of(TIGHT, caveats).beginningWith(List.of("No size.")).warnings())
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("No size."),
                        second -> assertThat(second).contains("Check the signs"),
                        third -> assertThat(third).contains("of g2 is only a rough figure"));
    }
}
