package io.sysrel.core.internal.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ForecastTest {
    private static final List<Integer> RUNS = List.of(5, 20, 25, 30, 35, 40);

    private static Forecast of(double power) {
        return Forecast.of(
                        RUNS,
                        RUNS.stream()
                                .map(runs -> runs < 20 ? 1e3 : 0.1 * Math.pow(40.0 / runs, power))
                                .toList())
                .orElseThrow();
    }

    @Test
    void itFollowsThePowerLawOfTheLaterRuns() {
        assertThat(of(2).runsTo(0.1 / 9)).isBetween(80, 81);
        assertThat(of(2).runsTo(0.2)).isZero();
    }

    @Test
    void anErrorThatHasStalledIsTakenToFallAsNoiseLetsIt() {
        assertThat(of(0).runsToHalve()).isBetween(120, 121);
    }

    @Test
    void threeIterationsShowNoTrend() {
        assertThat(Forecast.of(List.of(10, 11, 12), List.of(0.3, 0.2, 0.1))).isEmpty();
    }
}
