package io.sysrel.core.internal.emulator.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundingDetectorTest {

    private static double[] outputs(int seed, DoubleUnaryOperator printed) {
        return Arrays.stream(new Seed(seed).normals(25)).map(printed).toArray();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.05, 0.25, 0.3048})
    void aStepIsFoundBehindAnyOffset(double step) {
        for (int seed = 0; seed < 20; seed++) {
            double[] outputs = outputs(seed, y -> Math.PI - step * Math.rint(y / step));
            Rounding rounding = RoundingDetector.of(outputs);
            assertThat(rounding.stepAt(3)).isCloseTo(step, withinPercentage(1e-3));
            assertThat(Arrays.stream(outputs)
                            .map(y -> rounding.apply(y + 0.4 * step))
                            .toArray())
                    .containsExactly(outputs);
        }
    }

    @Test
    void significantDigitsAreFoundAcrossDecades() {
        double[] outputs = outputs(1, y -> Double.parseDouble(String.format(Locale.ROOT, "%.2e", Math.exp(2 * y))));
        assertThat(RoundingDetector.of(outputs)).isEqualTo(new Rounding.Digits(3));
    }

    @Test
    void fullPrecisionIsNeverTakenForRounding() {
        assertThat(IntStream.range(0, 500)
                        .mapToObj(seed ->
                                RoundingDetector.of(Arrays.copyOf(outputs(seed, y -> 100 + y), 4 + seed % 20))))
                .containsOnly(new Rounding.None());
    }

    @ParameterizedTest
    @ValueSource(doubles = {3.1783057169269543e13, 1e30, -1e30})
    void oneWildValueMakesNoStep(double wild) {
        double[] outputs = Vectors.of(12, k -> k == 5 ? wild : 300 + 100 * Math.sin(k));
        assertThat(RoundingDetector.of(outputs)).isInstanceOf(Rounding.None.class);
    }
}
