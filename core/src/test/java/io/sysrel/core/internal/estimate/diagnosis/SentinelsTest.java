package io.sysrel.core.internal.estimate.diagnosis;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.result.Assessment.RepeatedValue;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.probability.Marginals;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole studies of a solver whose stress is lognormal, with a limit at a beta of 3.2. */
class SentinelsTest {
    private static final String NAMED = "gave exactly the same value";
    private static final double COLLAPSE = 1.955;

    private static Loop.Outcome run(DoubleUnaryOperator reported) {
        Study study = Study.of(
                Collections.nCopies(2, Marginals.normal(0, 1)),
                List.of(new Signature("m", List.of("a", "b"), List.of("y"))),
                "g1",
                "exp(0.64) - m(x1, x2)");
        return study.run(Study.DIRECT.withMaxEvaluations(60), run ->
                new double[] {reported.applyAsDouble(Math.exp(0.16 * run.inputs()[0] + 0.12 * run.inputs()[1]))});
    }

    private static void assertInconclusive(Loop.Outcome outcome) {
        assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(outcome.finish().warnings())
                .anyMatch(warning -> warning.contains(NAMED) && warning.contains("failIf"));
        assertThat(outcome.last().estimate().interval().upper()).isGreaterThan(0.99 * tail(3.2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -999})
    void aValueOnTheSafeSideAmongFailuresMakesTheStudyInconclusive(double sentinel) {
        Loop.Outcome outcome = run(stress -> stress > COLLAPSE ? sentinel : stress);
        assertInconclusive(outcome);
        assertThat(outcome.last().caveats().repeated())
                .extracting(RepeatedValue::value)
                .containsExactly(sentinel);
    }

    @Test
    void soDoesThePreviousAnswer() {
        double[] last = {1};
        assertInconclusive(run(stress -> {
            last[0] = stress > COLLAPSE ? last[0] : stress;
            return last[0];
        }));
    }

    private static void assertNamedButConverges(Loop.Outcome outcome) {
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().pf()).isCloseTo(tail(3.2), withinPercentage(5));
        assertThat(outcome.finish().warnings()).anyMatch(warning -> warning.contains(NAMED));
    }

    @Test
    void aValueThatCountsAsFailureIsOnlyNamed() {
        assertNamedButConverges(run(stress -> stress > COLLAPSE ? 1e30 : stress));
    }

    @Test
    void soIsOneFarFromFailure() {
        assertNamedButConverges(run(stress -> stress < 0.6 ? -999 : stress));
    }

    @Test
    void aTruePlateauConverges() {
        assertNamedButConverges(run(stress -> Math.min(stress, COLLAPSE)));
    }

    @Test
    void roundingAndSymmetryRepeatValuesWithoutAWarning() {
        assertThat(run(stress -> Math.floor(20 * stress) / 20).finish().warnings())
                .noneMatch(warning -> warning.contains(NAMED));
        assertThat(Study.normal(2, "g1", "3.5 - max(abs(x1), abs(x2))")
                        .run(Study.ADAPTIVE)
                        .finish()
                        .warnings())
                .noneMatch(warning -> warning.contains(NAMED));
    }
}
