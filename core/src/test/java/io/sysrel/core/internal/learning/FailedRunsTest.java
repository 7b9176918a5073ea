package io.sysrel.core.internal.learning;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.problem.system.AnalysisException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailedRunsTest {

    private static final Study CRASHES_NEAR_FAILURE = Study.normal(1, "g1", "3 - x1 + 0*sqrt(2.5 - x1)");

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theBoundCoversAllThatTheCrashedRegionCouldHide(int seed) {
        for (Settings settings : List.of(ADAPTIVE, Study.PAPER)) {
            Loop.Outcome outcome = CRASHES_NEAR_FAILURE.run(settings.withSeed(seed));
            Interval interval = outcome.last().estimate().interval();

            assertThat(outcome.finish().status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(outcome.finish().warnings()).anyMatch(warning -> warning.contains("could hide"));
            assertThat(interval.lower()).isLessThan(1e-5);
            double lastGood = outcome.designs().get(0).completed().stream()
                    .mapToDouble(run -> run.inputs()[0])
                    .max()
                    .orElseThrow();
            // All beyond the last run that worked could fail, and nothing before it.
            assertThat(interval.upper()).isBetween(Math.max(tail(2.5), 0.97 * tail(lastGood)), 1.15 * tail(lastGood));
            if (settings.equals(ADAPTIVE)) {
                assertThat(interval.upper()).isLessThan(2 * tail(2.5));
            }
            assertThat(outcome.designs().get(0).crashed()).hasSizeLessThanOrEqualTo(5);
        }
    }

    @Test
    void underFailureTheCrashedRegionCountsAsFailed() {
        Loop.Outcome outcome = CRASHES_NEAR_FAILURE.run(ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE));

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().pf()).isCloseTo(tail(2.5), withinPercentage(5));
    }

    @Test
    void crashesFarOnTheSafeSideDoNotStopConvergence() {
        Loop.Outcome outcome =
                Study.normal(1, "g1", "2 - x1 + 0*sqrt(x1 + 3.5)").run(ADAPTIVE);

        assertThat(outcome.designs().get(0).crashed()).isNotEmpty();
        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().interval().contains(tail(2) + tail(3.5)))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 6})
    void oneStrayCrashIsFencedIn(int crashingRun) {
        int[] runs = {0};

        Loop.Outcome outcome = Study.normal(3, "g1", "x1 + x2 + x3")
                .run(
                        ADAPTIVE,
                        point -> runs[0]++ == crashingRun
                                ? null
                                : new double[] {4 - point.inputs()[0] - point.inputs()[1] - point.inputs()[2]});

        assertThat(outcome.finish().status()).isEqualTo(Status.CONVERGED);
        assertThat(outcome.last().estimate().pf()).isCloseTo(tail(4 / Math.sqrt(3)), withinPercentage(5));
        assertThat(outcome.evaluations()).isLessThan(60);
    }

    @Test
    void aCrashInAComplementedLimitStateWidensTheRightSide() {
        Loop.Outcome outcome = Study.normal(2, "max(g1, -g2)", "2 - x1", "5 - x2 + 0*sqrt(1 - x2)")
                .run(ADAPTIVE);

        assertThat(outcome.last().estimate().interval().lower()).isLessThan(tail(2) * tail(-1));
        assertThat(outcome.last().estimate().interval().upper()).isBetween(0.98 * tail(2), 1.1 * tail(2));
    }

    @Test
    void aBlackBoxThatAlwaysCrashesEndsTheStudy() {
        assertThatThrownBy(() -> Study.normal(1, "g1", "sqrt(-100 - x1^2)").run(ADAPTIVE))
                .isInstanceOf(AnalysisException.class)
                .hasMessageContaining("every run of g1");
    }
}
