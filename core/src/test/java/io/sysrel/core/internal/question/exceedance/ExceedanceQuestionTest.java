package io.sysrel.core.internal.question.exceedance;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.core.Reliability;
import io.sysrel.core.Result;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.Verdict;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Quantiles against closed forms, through the library. The inputs x and y are standard normal. */
class ExceedanceQuestionTest {
    private static Reliability model(ToDoubleFunction<double[]> output) {
        return models(List.of("out"), x -> new double[] {output.applyAsDouble(x)});
    }

    private static Reliability models(List<String> outputs, UnaryOperator<double[]> function) {
        return normals().model("m", List.of("x", "y"), outputs, function);
    }

    private static Reliability normals() {
        return Reliability.of(JointDistribution.builder()
                .input("x", Marginals.normal(0, 1))
                .input("y", Marginals.normal(0, 1))
                .build());
    }

    private static void holds(Result result, double truth, double widest) {
        Result.Exceedance found = result.exceedance().orElseThrow();
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(truth).isBetween(found.lower(), found.upper());
        assertThat(found.value()).isBetween(found.lower(), found.upper());
        assertThat(found.upper() - found.lower()).isLessThan(widest);
    }

    @Test
    void theHundredYearValueOfAGumbelLoadOnASpringThatSoftens() {
        Result result = Reliability.of(JointDistribution.builder()
                        .input("load", Marginals.gumbel(40, 3))
                        .build())
                .model("spring", List.of("load"), List.of("sag"), x -> new double[] {Math.pow(x[0] / 50, 3)})
                .exceedance("spring.sag", 0.01)
                .compute();
        holds(result, Math.pow((40 - 3 * Math.log(-Math.log(0.99))) / 50, 3), 0.02);
        assertThat(result.pf()).isBetween(0.009, 0.011);
        assertThat(result.modes().get(0).designPoint().get("load")).isBetween(53.4, 54.2);
    }

    @Test
    void aRareLognormalValueNeedsFewRuns() {
        Result result = model(x -> Math.exp(0.6 * x[0] + 0.8 * x[1]))
                .exceedance("m.out", tail(5))
                .compute();
        holds(result, Math.exp(5), 0.04 * Math.exp(5));
        assertThat(result.evaluations()).isLessThan(30);
        assertThat(result.importance().get("y"))
                .isGreaterThan(result.importance().get("x"));
    }

    @Test
    void aFormulaIsSimulatedWithoutRuns() {
        Result result = normals().exceedance("x^2 + y^2", 1e-3).compute();
        holds(result, -2 * Math.log(1e-3), 0.2);
        assertThat(result.evaluations()).isZero();
    }

    @Test
    void theSystemKeepsItsOwnProbabilityAndVerdict() {
        Result result = model(x -> 10 + x[0] + 0.1 * x[0] * x[0] * x[0])
                .limitState("other", "3 - m.out + 10 + 2.7")
                .exceedance("-m.out", tail(2))
                .compute(Settings.of(Settings.Method.ADAPTIVE).withTarget(tail(2.5)));
        holds(result, -10 + 2 + 0.8, 0.1);
        assertThat(result.interval().contains(tail(3))).isTrue();
        assertThat(result.verdict()).isEqualTo(Verdict.MET);
        assertThat(result.criticality(ExceedanceQuestion.LIMIT_STATE)).isZero();
    }

    /** The first element governs at the medians and where the system fails, and the last only at the level that is sought. */
    @Test
    void theElementsOfAListAreThoseThatGovernAtTheLevel() {
        UnaryOperator<double[]> stresses = x -> new double[] {5 - 0.1 * x[0], 1, 0.5 + 0.1 * x[1], 2 * x[1] - 0.5};
        holds(
                models(List.of("stress[4]"), stresses)
                        .exceedance("max(m.stress)", tail(4))
                        .compute(),
                7.5,
                0.1);
        holds(
                models(List.of("stress[4]"), stresses)
                        .limitState("yield", "5.1 - max(m.stress)")
                        .exceedance("max(m.stress)", tail(4))
                        .compute(),
                7.5,
                0.1);
    }

    @Test
    void aValueThatIsTakenWithSomeProbabilityIsTheAnswerItself() {
        holds(normals().exceedance("floor(2*x)", 0.01).compute(), 4, 0.1);
        holds(
                model(x -> Math.min(1.5, x[0] + 0.1 * x[1]))
                        .exceedance("m.out", 0.01)
                        .compute(),
                1.5,
                0.1);
    }

    @Test
    void aValueThatIsMostlyTakenIsExactAndNoFailureAtTheMedians() {
        Result result = normals().exceedance("max(0, x - 3.5)", 0.01).compute();
        assertThat(result.exceedance().orElseThrow().value()).isZero();
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void theIntervalIsNarrowWhereTheTailIsFarThinnerThanTheBody() {
        holds(normals().exceedance("-exp(-5*x)", tail(3)).compute(), -Math.exp(-15), 0.3 * Math.exp(-15));
        holds(normals().exceedance("1e-6*max(0, x - 3.5)", tail(4)).compute(), 5e-7, 2e-8);
    }

    /** Every value from 2 to 7 is exceeded with the same probability, which no sampling can tell from that asked for. */
    @Test
    void theIntervalSpansAGap() {
        Result.Exceedance found = normals()
                .exceedance("x + if(x > 2, 5, 0)", tail(2))
                .compute()
                .exceedance()
                .orElseThrow();
        assertThat(found.lower()).isBetween(1.0, 2.0);
        assertThat(found.upper()).isBetween(7.0, 15.0);
    }

    @Test
    void crashesThatCouldHideTheValueLeaveItUnbounded() {
        for (Settings.OnFailedRun rule : List.of(Settings.OnFailedRun.BOUND, Settings.OnFailedRun.FAILURE)) {
            Result result = model(x -> x[0] > 1.5 ? Double.NaN : x[0] + x[1])
                    .exceedance("m.out", 1e-3)
                    .compute(Settings.of(Settings.Method.ADAPTIVE)
                            .withOnFailedRun(rule)
                            .withMaxEvaluations(60));
            assertThat(result.status()).isNotEqualTo(Status.CONVERGED);
            assertThat(result.exceedance().orElseThrow().upper()).isInfinite();
            assertThat(result.warnings()).anyMatch(warning -> warning.contains("could not be bounded"));
        }
    }

    @Test
    void aSpentBudgetGivesAnIntervalThatStillHolds() {
        Result result = model(x -> x[0] + Math.sin(2 * x[0]) / 3 + 0 * x[1])
                .exceedance("m.out", tail(3))
                .compute(Settings.of(Settings.Method.ADAPTIVE).withMaxEvaluations(9));
        Result.Exceedance found = result.exceedance().orElseThrow();
        assertThat(result.status()).isEqualTo(Status.BUDGET_EXHAUSTED);
        assertThat(3 + Math.sin(6) / 3).isBetween(found.lower(), found.upper());
    }

    @Test
    void whatCannotBeAnsweredIsRefused() {
        assertThatThrownBy(() -> normals().exceedance("x", 0.95)).hasMessageContaining("below 0.5");
        assertThatThrownBy(() -> normals().exceedance("x", 0.1).compute(Settings.of(Settings.Method.PAPER)))
                .hasMessageContaining("adaptive");
    }
}
