package io.sysrel.core.internal.math.rareevent;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
    @Test
    void selectionAgreesWithSortingAmongTiesInfinitiesAndNaN() {
        Random random = new Random(1);
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0, 1, 1, 1};
        for (int trial = 0; trial < 300; trial++) {
            double share = random.nextDouble();
            double[] values = Vectors.of(
                    1 + random.nextInt(200),
                    s -> random.nextDouble() < share ? odd[random.nextInt(odd.length)] : 1 + random.nextGaussian());
            List<ChainState> states = IntStream.range(0, values.length)
                    .mapToObj(s -> ChainState.of(new double[] {random.nextInt(9)}, values[s], new Seed(s), s))
                    .toList();
            int place = random.nextInt(values.length);
            assertThat(Double.valueOf(Vectors.ranked(values, place)))
                    .isEqualTo(Double.valueOf(Arrays.stream(values).sorted().toArray()[place]));
            assertThat(ChainState.ranked(states, place))
                    .isSameAs(states.stream().sorted().toList().get(place));
        }
    }
}
