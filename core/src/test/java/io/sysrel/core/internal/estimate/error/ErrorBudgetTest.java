package io.sysrel.core.internal.estimate.error;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.problem.domain.Domain;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.probability.JointDistribution;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorBudgetTest {
    private static double[] ends(Interval interval) {
        return new double[] {interval.lower(), interval.upper()};
    }

    @Test
    void samplingAloneGivesALognormalIntervalOfNinetyFivePercent() {
        assertThat(ends(ErrorBudget.NONE.interval(1e-3, 0.1)))
                .containsExactly(new double[] {1e-3 * Math.exp(-0.1959964), 1e-3 * Math.exp(0.1959964)}, within(1e-9));
    }

    @Test
    void theSurrogatesAddInQuadratureAndWhatIsUnknownInFull() {
        // Sampling alone would halve or double Pf, and the sides are those of right triangles: 3, 4, 5 and 5, 12, 13.
        ErrorBudget budget = new ErrorBudget(Math.log(2), 0.04, 0.025, 0, 0);
        assertThat(ends(budget.interval(0.06, 1))).containsExactly(new double[] {0.01, 0.125}, within(1e-12));
        assertThat(ends(budget.plus(new CrashBound(0.1, 0.004, List.of())).interval(0.06, 1)))
                .containsExactly(new double[] {0.006, 0.225}, within(1e-12));
    }

    @Test
    void distrustDoublesOnlyTheSurrogatesPart() {
        assertThat(new ErrorBudget(2, 0.1, 0.2, 0.3, 0.4).distrusted())
                .isEqualTo(new ErrorBudget(2, 0.2, 0.4, 0.3, 0.4));
    }

    @Test
    void anIntervalStaysAmongTheProbabilities() {
        assertThat(ErrorBudget.NONE.plusUnknown(0.8, 0.8).interval(0.5, 0)).isEqualTo(new Interval(0, 1));
        assertThat(ErrorBudget.NONE.plusUnknown(1e-9, 0).interval(0, 0)).isEqualTo(new Interval(0, 1e-9));
    }

    @Test
    void theStationsOfACurveShareTheRiskAsBonferroniDoes() {
        JointDistribution inputs = Study.normal(1, "g1", "x1").inputs();
        Range values = Range.over(List.of(1.0, 2.0, 3.0, 4.0, 5.0), true);
        Domain curve = new Domain(List.of(new SetConstant("c", values, 1)), 1, station -> inputs);
        assertThat(tail(ErrorBudget.NONE.shared(curve).samplingScore())).isCloseTo(0.025 / 5, within(1e-9));
        assertThat(ErrorBudget.NONE.shared(Domain.of(inputs))).isEqualTo(ErrorBudget.NONE);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 0.05, 0.12, 0.5", "0.1, 0.09, 0.3, 2", "0, 0, 0, 0", "0, 0, 0.1, Infinity"})
    void theHalfWidthIsThatOfTheLongerSide(double pf, double lower, double upper, double exact) {
        assertThat(ErrorBudget.halfWidth(pf, new Interval(lower, upper))).isCloseTo(exact, within(1e-12));
    }
}
