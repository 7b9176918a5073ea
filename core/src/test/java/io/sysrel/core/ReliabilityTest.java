package io.sysrel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ReliabilityTest {

    private static final JointDistribution INPUTS = JointDistribution.builder()
            .input("load", Marginals.normal(2, 0.6))
            .input("strength", Marginals.normal(5, 0.8))
            .build();

    @Test
    void lambdasGetTheirArgumentsInOrderAndEveryCallIsCounted() {
        AtomicInteger calls = new AtomicInteger();

        Result result = Reliability.of(INPUTS)
                .limitState("yield", List.of("strength", "load"), x -> x[0] - x[1] + 0 * calls.incrementAndGet())
                .limitState("sag", List.of("load"), x -> 9 - x[0] + 0 * calls.incrementAndGet())
                .system("min(yield, sag)")
                .compute();

        assertThat(result.status()).isEqualTo(Status.CONVERGED);
        assertThat(result.beta()).isCloseTo(3, within(0.012));
        assertThat(result.criticality("yield")).isCloseTo(1, within(1e-9));
        assertThat(result.evaluations()).isEqualTo(calls.get());
    }

    @Test
    void mistakesAreNamed() {
        Reliability problem = Reliability.of(INPUTS).limitState("g", List.of("load"), x -> Double.NaN);
        Settings defaults = Settings.of(Settings.Method.ADAPTIVE);

        assertThatThrownBy(() -> problem.limitState("h", List.of("laod"), x -> 1))
                .hasMessageContaining("laod")
                .hasMessageContaining("load");
        assertThatThrownBy(() -> problem.compute(defaults.withMaxEvaluations(2)))
                .hasMessageContaining("initial design of 3");
        assertThatThrownBy(() -> problem.compute(defaults.withOnFailedRun(Settings.OnFailedRun.STOP)))
                .hasMessageContaining("g gave NaN at [2.0]");
        assertThatThrownBy(problem::compute)
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("every run of g");
    }
}
