package io.sysrel.core;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What the library answers besides Pf, on a tie whose beta is (10 area - 12) / hypot(area, 2). */
class LibraryQuestionsTest {
    private static final JointDistribution INPUTS = JointDistribution.builder()
            .input("strength", Marginals.normal(10, 1))
            .input("load", Marginals.normal(12, 2))
            .build();

    private final List<Double> areas = new ArrayList<>();

    private static double beta(double area) {
        return (10 * area - 12) / Math.hypot(area, 2);
    }

    private Reliability tie() {
        return Reliability.of(INPUTS)
                .constant("area", 2)
                .limitState("yield", List.of("strength", "load", "area"), x -> {
                    areas.add(x[2]);
                    return x[0] * x[2] - x[1];
                });
    }

    @Test
    void aVerdictIsThatOfTheWholeInterval() {
        assertThat(tie().compute(Settings.DEFAULTS.withTarget(tail(2.5)).untilVerdict())
                        .verdict())
                .isEqualTo(Verdict.MET);
        assertThat(tie().compute(Settings.DEFAULTS.withTarget(tail(3.2))).verdict())
                .isEqualTo(Verdict.NOT_MET);
        assertThat(tie().compute(Settings.of(Settings.Method.PAPER).withTarget(tail(1)))
                        .verdict())
                .isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void theExplanationsAreThoseOfTheClosedForm() {
        Result result = tie().compute();
        assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(result.curve()).isEmpty();
        assertThat(result.modes()).singleElement().satisfies(mode -> {
            assertThat(mode.limitStates()).containsExactly("yield");
            assertThat(mode.designPoint().get("strength")).isCloseTo(8, within(0.02));
            assertThat(mode.alpha().get("load")).isCloseTo(-Math.sqrt(0.5), within(0.01));
        });
        assertThat(result.importance().get("load")).isCloseTo(0.5, within(0.05));
        assertThat(result.sensitivities()).containsOnlyKeys("strength.mean", "strength.std", "load.mean", "load.std");
        assertThat(result.sensitivities().get("load.mean").value()).isCloseTo(-1 / Math.sqrt(8), withinPercentage(3));
        assertThat(result.sensitivities().get("load.std").value()).isCloseTo(-beta(2) / 4, withinPercentage(3));
    }

    /** Runs at the random load are no runs at other values of the set one, or they would never satisfy a check. */
    @Test
    void aModelMayTakeASetLoadInOneCallAndARandomOneInAnother() {
        Result result = Reliability.of(INPUTS)
                .constant("test", 6)
                .model("tie", List.of("strength", "load"), List.of("reserve"), x -> new double[] {2 * x[0] - x[1]})
                .limitState("service", "tie(strength, load).reserve")
                .limitState("trial", "tie(strength, test).reserve")
                .system("min(service, trial)")
                .curve("test", List.of(4.0, 6.0))
                .compute(Settings.DEFAULTS.withMaxEvaluations(60));
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.curve()).allMatch(point -> point.interval().contains(tail(beta(2))));
        assertThat(result.evaluations()).isLessThan(30);
    }

    @Test
    void aCurveIsRunAtItsValuesAlone() {
        Result result = tie().curve("area", List.of(2.4, 1.8, 2.0)).compute();
        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.curve()).extracting(Result.Point::value).containsExactly(1.8, 2.0, 2.4);
        assertThat(result.curve()).allMatch(point -> point.interval().contains(tail(beta(point.value()))));
        assertThat(areas).hasSize(result.evaluations()).containsOnly(1.8, 2.0, 2.4);
    }

    @Test
    void aSizeIsWhereTheTargetIsJustMet() {
        Result result = tie().size("area", 3, 1.5).compute(Settings.DEFAULTS.withTarget(tail(beta(2.3))));
        assertThat(result.sizes()).singleElement().satisfies(size -> {
            assertThat(2.3).isBetween(size.lower(), size.upper());
            assertThat(size.upper() - size.lower()).isLessThan(0.05);
            assertThat(size.metAbove()).isTrue();
        });
        assertThat(result.verdict()).as("at the stated area").isEqualTo(Verdict.NOT_MET);
    }

    @Test
    void aSizeFromACatalogueIsTheFirstThatMeetsTheTarget() {
        Result result =
                tie().size("area", List.of(2.0, 2.8, 2.5)).compute(Settings.DEFAULTS.withTarget(tail(beta(2.3))));
        assertThat(result.sizes()).extracting(Result.Size::value).containsExactly(2.8);
    }

    @Test
    void anInputMayFollowTheConstantThatIsVaried() {
        Result result = Reliability.of(INPUTS)
                .constant("gust", 1)
                .input("wind", List.of("load", "gust"), at -> Marginals.normal(at[0] + at[1], 2))
                .limitState("yield", "2*strength - wind")
                .curve("gust", List.of(0.0, 2.0))
                .compute();
        assertThat(result.evaluations()).isZero();
        assertThat(result.curve())
                .hasSize(2)
                .allMatch(point -> point.interval().contains(tail((8 - point.value()) / Math.sqrt(12))));
    }

    @Test
    void limitStatesShareAModelAndItsList() {
        AtomicInteger calls = new AtomicInteger();
        JointDistribution inputs = JointDistribution.builder()
                .input("a", Marginals.normal(0, 1))
                .input("b", Marginals.normal(0, 1))
                .dependence(Copula.gaussian(new double[][] {{1, 0.5}, {0.5, 1}}), List.of("a", "b"))
                .build();
        Result result = Reliability.of(inputs)
                .model("frame", List.of("a", "b"), List.of("stress[3]", "sway"), x -> {
                    calls.incrementAndGet();
                    double sum = (x[0] + x[1]) / Math.sqrt(3);
                    return new double[] {sum, -sum, sum / 2, 10 * (x[0] - x[1])};
                })
                .limitState("strength", "3.2 - max(frame.stress)")
                .limitState("stiffness", "30 - frame.sway")
                .system("min(strength, stiffness)")
                .compute();
        assertThat(result.pf()).isCloseTo(2 * tail(3.2) + tail(3), withinPercentage(5));
        assertThat(result.pf("stiffness")).isCloseTo(tail(3), withinPercentage(10));
        assertThat(2 * tail(3.2))
                .isBetween(
                        result.intervalWithout("stiffness").lower(),
                        result.intervalWithout("stiffness").upper());
        assertThat(result.evaluations()).isEqualTo(calls.get()).isLessThan(30);
    }

    @Test
    void questionsThatCannotBeAnsweredAreRefusedBeforeAnyRun() {
        assertThatThrownBy(() -> tie().curve("aera", List.of(1.0, 2.0)))
                .hasMessageContaining("'aera' is not a constant")
                .hasMessageContaining("area");
        assertThatThrownBy(() -> tie().size("area", 2, 2))
                .hasMessageContaining("two or more finite values that all differ");
        assertThatThrownBy(() -> tie().size("area", 1, 2).compute()).hasMessage("a size needs a target");
        assertThatThrownBy(() -> tie().size("area", 1, 2)
                        .compute(Settings.DEFAULTS.withTarget(0.01).untilVerdict()))
                .hasMessageContaining("cannot stop at a verdict");
        assertThatThrownBy(() -> tie().curve("area", List.of(1.0, 2.0)).compute(Settings.of(Settings.Method.PAPER)))
                .hasMessageContaining("needs the adaptive method");
        assertThatThrownBy(() -> tie().constant("idle", 1)
                        .curve("idle", List.of(1.0, 2.0))
                        .compute())
                .hasMessageContaining("the system does not depend on idle");
        assertThatThrownBy(() -> tie().constant("load", 1))
                .hasMessageContaining("already an input or a constant named load");
        assertThat(areas).isEmpty();
    }

    @Test
    void aModelMustReturnWhatItDeclares() {
        assertThatThrownBy(() -> Reliability.of(INPUTS)
                        .model("m", List.of("load"), List.of("y[2]"), x -> x)
                        .limitState("g", "20 - max(m.y)")
                        .compute())
                .hasMessage("m must return 2 values; got 1");
    }
}
