package io.sysrel.core.internal.problem.scenario;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.probability.Marginal;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class SampledMarginalTest {
    private static final int SAMPLES_PER_LEVEL = 500;

    private static Optional<Marginal> of(DoubleUnaryOperator function) {
        return SampledMarginal.of(Margin.of(
                new int[] {0, 1},
                u -> Vectors.of(u.count(), s -> function.applyAsDouble(0.6 * u.get(0)[s] + 0.8 * u.get(1)[s]))));
    }

    @Test
    void aLognormalHasItsQuantilesFarIntoBothTails() {
        Marginal sampled = of(z -> Math.exp(0.3 * z)).orElseThrow();
        for (double z : new double[] {-7, -4, -1, 1, 4, 7}) {
            double beyond = tail(Math.signum(z) * Math.log(sampled.fromStandard(z)) / 0.3);
            double exact = tail(Math.abs(z));
            assertThat(Math.log(beyond))
                    .as("at a score of %s", z)
                    .isCloseTo(Math.log(exact), within(SubsetError.ofLogarithm(exact, SAMPLES_PER_LEVEL)));
        }
    }

    @Test
    void noValueIsInventedBetweenThoseOfAStep() {
        Marginal sampled = of(z -> z > 1 ? 10 : 2).orElseThrow();
        assertThat(Vectors.of(81, k -> sampled.fromStandard(k / 10.0 - 4))).containsOnly(2, 10);
    }

    @Test
    void whereThereIsNoValueIsLeftOut() {
        assertThat(of(z -> Math.sqrt(z + 2)).orElseThrow().fromStandard(-8)).isBetween(0.0, 1.0);
        assertThat(of(z -> Double.NaN)).isEmpty();
    }
}
