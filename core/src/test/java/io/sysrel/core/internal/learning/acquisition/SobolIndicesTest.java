package io.sysrel.core.internal.learning.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Slots;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class SobolIndicesTest {

    private static Columns<Slots> sample(int first) {
        return Columns.of(
                3,
                200_000,
                i -> new Seed(first + i)
                        .uniform()
                        .doubles(200_000, -Math.PI, Math.PI)
                        .toArray());
    }

    @Test
    void totalIndicesMatchIshigamis() {
        Function<Columns<Slots>, double[]> ishigami = x -> Vectors.of(
                x.count(),
                s -> Math.sin(x.get(0)[s]) * (1 + 0.1 * Math.pow(x.get(2)[s], 4))
                        + 7 * Math.pow(Math.sin(x.get(1)[s]), 2));
        double[] total = new SobolIndices(ishigami, sample(0), sample(3))
                .total(List.of(new int[] {0}, new int[] {1}, new int[] {2}, new int[] {0, 2}));
        assertThat(total).containsExactly(new double[] {0.5576, 0.4424, 0.2437, 0.5576}, within(0.01));
    }
}
