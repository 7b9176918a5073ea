package io.sysrel.core.internal.learning.method;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.learning.Loop;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole studies on responses that change their behaviour just short of the limit, each with a closed-form Pf. */
class NearLimitTest {
    private static final String LOAD = "(0.6*x1 + 0.8*x2)";

    static Stream<Arguments> responses() {
        return Stream.of(
                Arguments.of("3 - " + LOAD + " - if(" + LOAD + " > 2.85, 0.3, 0)", tail(2.85)),
                Arguments.of("3 - if(" + LOAD + " > 2.6, max(" + LOAD + ", 3.6), " + LOAD + ")", tail(2.6)),
                Arguments.of("3 - " + LOAD + " - 4*max(0, " + LOAD + " - 2.75)", tail(2.8)),
                Arguments.of("3 - " + LOAD + " + if(" + LOAD + " > 2.9, 0.4, 0)", tail(3.4)),
                Arguments.of("3 - " + LOAD + " + if(" + LOAD + " > 3.2, 5, 0)", tail(3) - tail(3.2)));
    }

    @ParameterizedTest
    @MethodSource("responses")
    void theIntervalHolds(String limitState, double exact) {
        Loop.Outcome outcome = Study.normal(2, "g1", limitState).run(ADAPTIVE.withMaxEvaluations(120));
        Interval interval = outcome.last().estimate().interval();
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(exact).isBetween(0.99 * interval.lower(), 1.01 * interval.upper());
    }

    @ParameterizedTest
    @MethodSource("responses")
    void aTargetThatIsMissedIsNotCalledMet(String limitState, double exact) {
        double target = exact / 1.15;
        // With too small a budget as well, since a study that is cut short gives a verdict too.
        for (int budget : new int[] {6, 9, 120}) {
            Settings verdict = ADAPTIVE.withTarget(target).untilVerdict().withMaxEvaluations(budget);
            Interval interval = Study.normal(2, "g1", limitState)
                    .run(verdict)
                    .last()
                    .estimate()
                    .interval();
            assertThat(Verdict.of(interval, target))
                    .as("a budget of %d", budget)
                    .isNotEqualTo(Verdict.MET);
        }
    }
}
