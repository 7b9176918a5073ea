package io.sysrel.core.internal.learning.acquisition;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DbscanTest {

    @Test
    void findsThreeModesInFortyDimensions() {
        Rows<Standard> points = Rows.of(450, s -> {
            double[] point = new Seed(s).normals(40);
            point[10 * (s % 3)] = 4.5 + 0.1 * point[10 * (s % 3)];
            return point;
        });
        assertThat(Arrays.stream(Dbscan.leaders(points))
                        .map(leader -> leader % 3)
                        .distinct())
                .containsExactlyInAnyOrder(0, 1, 2);
    }

    @Test
    void givesTheBestPointWhenAllIsNoise() {
        assertThat(Dbscan.leaders(new Rows<>(new double[][] {{0, 0}, {9, 9}}))).containsExactly(0);
    }
}
