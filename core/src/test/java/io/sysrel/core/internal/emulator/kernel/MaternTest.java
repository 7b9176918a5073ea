package io.sysrel.core.internal.emulator.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Vectors;
import org.junit.jupiter.api.Test;

class MaternTest {

    @Test
    void theFastExponentialIsRightToRounding() {
        double[] a = Vectors.of(2000, s -> Math.pow(s / 30.0, 2));
        double[] decay = new double[a.length];
        Matern.decay(1, a, a, decay, a.length);
        assertThat(decay).containsExactly(Vectors.of(a.length, s -> Math.exp(-s / 30.0)), within(2e-15));
    }
}
