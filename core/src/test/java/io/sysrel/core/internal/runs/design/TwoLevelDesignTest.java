package io.sysrel.core.internal.runs.design;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TwoLevelDesignTest {

    @Test
    void itsColumnsAreOrthogonalAndItHasFewRunsToSpare() {
        for (int inputs = 1; inputs <= 100; inputs++) {
            int[][] signs = TwoLevelDesign.hadamard(inputs + 1);
            assertThat(signs.length).isBetween(inputs + 1, inputs + 8);
            for (int a = 0; a <= inputs; a++) {
                for (int b = 0; b < a; b++) {
                    int product = 0;
                    for (int[] row : signs) {
                        product += row[a] * row[b];
                    }
                    assertThat(product).isZero();
                }
            }
        }
    }
}
