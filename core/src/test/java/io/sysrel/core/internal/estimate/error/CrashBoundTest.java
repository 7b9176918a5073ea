package io.sysrel.core.internal.estimate.error;

import static io.sysrel.core.internal.fixture.Study.ADAPTIVE;
import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import org.junit.jupiter.api.Test;

/** On a line, nothing is known beyond the last completed run on the side of a crash. */
class CrashBoundTest {
    private static final Study PLANE = Study.normal(1, "g1", "2.5 - x1");

    /** Four times the coefficient of variation of a thorough bound, in percent. */
    private static final double TOLERANCE = 4 * 2.5;

    private static CrashBound bound(Settings settings, double crash, double... completed) {
        Design design =
                Study.join(PLANE.design("g1", Purpose.INITIAL, Study.line(completed)), Study.crashed("g1", crash));
        Posterior posterior = PLANE.posterior(settings, design);
        Event failure = posterior.system().failure();
        return CrashBound.of(
                posterior,
                () -> RareEvent.estimate(failure, Effort.THOROUGH, 0.01, new Seed(1))
                        .sample()
                        .completed(failure.margin(), posterior.quantities().width(), new Seed(2)),
                Effort.THOROUGH,
                new Seed(3));
    }

    @Test
    void aCrashOnTheSafeSideMayHideAllThatLiesBeyondTheLastRun() {
        CrashBound bound = bound(ADAPTIVE, -3.1, -1.9, -Math.PI / 3, 0, Math.sqrt(2), Math.E, 4);
        // The bound adds up to two of its own standard errors.
        assertThat(bound.unknownSafe() / tail(1.9)).isBetween(1 - TOLERANCE / 100, 1 + 1.5 * TOLERANCE / 100);
        assertThat(bound.unknownFailed()).isZero();
        // It is worth running between the last run and halfway to the crash.
        assertThat(bound.probes())
                .isNotEmpty()
                .allSatisfy(probe -> assertThat(probe.u()[0]).isBetween(-2.5, -1.9));
    }

    @Test
    void aCrashAmongTheFailuresPutsOnlyThoseBeyondTheLastRunInDoubt() {
        CrashBound bound = bound(ADAPTIVE, 4, -3, -Math.PI / 3, 0, Math.sqrt(2), Math.E);
        assertThat(bound.unknownSafe()).isZero();
        assertThat(bound.unknownFailed()).isCloseTo(tail(Math.E), withinPercentage(TOLERANCE));
    }

    @Test
    void aCrashThatHidesNextToNothingIsNotProbed() {
        CrashBound bound = bound(ADAPTIVE, -7, -5.5, -Math.PI / 3, 0, Math.sqrt(2), Math.E, 4);
        assertThat(bound.total()).isLessThan(0.001 * tail(2.5));
        assertThat(bound.probes()).isEmpty();
    }

    @Test
    void aCrashThatMeansFailureHidesNothing() {
        Settings settings = ADAPTIVE.withOnFailedRun(Settings.OnFailedRun.FAILURE);
        assertThat(bound(settings, -3.1, -1.9, -Math.PI / 3, 0, Math.sqrt(2), Math.E, 4)
                        .total())
                .isZero();
    }
}
