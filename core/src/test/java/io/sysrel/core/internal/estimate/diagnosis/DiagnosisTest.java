package io.sysrel.core.internal.estimate.diagnosis;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosisTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aParabolaIsNotCalledAJumpAfterAHandfulOfRuns(int seed) {
        Loop.Outcome outcome = Study.FOUR_BRANCH.run(ADAPTIVE.withSeed(seed).withMaxEvaluations(20));
        assertThat(outcome.last().findings().behaviours())
                .flatExtracting(Behaviour::outputs)
                .allMatch(output -> output.form() == Behaviour.Form.SMOOTH && output.noise() == 0);
        assertThat(outcome.finish().warnings()).noneMatch(warning -> warning.contains("jump"));
    }

    private static Behaviour of(Study study, double... runs) {
        return Diagnosis.of(study.posterior(ADAPTIVE, study.design("g1", Purpose.INITIAL, Study.line(runs)))
                .emulators()
                .get(0));
    }

    @Test
    void aJumpIsReportedOnceEachSideHasBeenFittedAndTested() {
        Study jump = Study.normal(1, "g1", "5 + x1/sqrt(99) - if(x1 > 3, 9, 0)");
        assertThat(of(jump, -3, 0, 1, 2, 4).outputs().get(0).form()).isEqualTo(Behaviour.Form.SMOOTH);
        assertThat(of(jump, -3, 0, 1, 2, 4, 5, 3.5).outputs().get(0).form()).isEqualTo(Behaviour.Form.JUMPING);
    }

    @Test
    void whatFewRunsCouldHaveMissedIsStated() {
        Behaviour.Unseen unseen =
                of(Study.normal(1, "g1", "3 - x1"), -3.5, -2, 0, 2, 4).unseen();
        // Five runs all miss outliers of this share one time in twenty.
        assertThat(Math.pow(1 - unseen.outliers(), 5)).isCloseTo(0.05, within(1e-9));
        assertThat(unseen.mode()).isCloseTo(tail(3.5), withinPercentage(0.1));
    }
}
