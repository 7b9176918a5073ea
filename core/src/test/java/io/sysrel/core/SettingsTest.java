package io.sysrel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SettingsTest {
    private static final Settings DEFAULTS = Settings.of(Settings.Method.ADAPTIVE);

    @Test
    void theConstructorAndTheWithMethodsGiveEqualValues() {
        Settings built = new Settings(
                Settings.Learn.LIMIT_STATES,
                Settings.Method.ADAPTIVE,
                Settings.Surrogate.KRIGING,
                0.2,
                0.3,
                40,
                5,
                Settings.OnFailedRun.STOP,
                6);
        Settings changed = DEFAULTS.withLearn(Settings.Learn.LIMIT_STATES)
                .withSurrogate(Settings.Surrogate.KRIGING)
                .withTolerance(0.2)
                .withCov(0.3)
                .withMaxEvaluations(40)
                .withBatch(5)
                .withOnFailedRun(Settings.OnFailedRun.STOP)
                .withSeed(6);
        assertThat(changed).isEqualTo(built).hasSameHashCodeAs(built).isNotEqualTo(built.withSeed(7));
        assertThat(changed)
                .hasToString(
                        "Settings[learn=LIMIT_STATES, method=ADAPTIVE, surrogate=KRIGING, tolerance=0.2, cov=0.3, maxEvaluations=40, batch=5, onFailedRun=STOP, seed=6]");
    }

    @Test
    void aRefusedChangeNamesItsOptionAndLeavesTheOriginal() {
        assertThatThrownBy(() -> DEFAULTS.withBatch(0)).hasMessage("batch must be positive; got 0");
        assertThat(DEFAULTS.batch()).isOne();
    }
}
