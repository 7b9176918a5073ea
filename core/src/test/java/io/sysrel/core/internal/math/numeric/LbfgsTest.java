package io.sysrel.core.internal.math.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class LbfgsTest {
    private static final double[] FAR_BELOW = Vectors.filled(2, -10);
    private static final double[] FAR_ABOVE = Vectors.filled(2, 10);

    /** Rosenbrock's valley, made so deep that the last negligible gain lies very near its minimum at (1, 1). */
    private static double rosenbrock(double[] x, double[] gradient) {
        double across = x[1] - x[0] * x[0];
        gradient[0] = 1e6 * (-400 * x[0] * across - 2 * (1 - x[0]));
        gradient[1] = 1e6 * 200 * across;
        return 1e6 * (100 * across * across + Math.pow(1 - x[0], 2));
    }

    @Test
    void followsACurvedValleyToItsMinimum() {
        Lbfgs.Minimum found = Lbfgs.minimise(LbfgsTest::rosenbrock, new double[] {-1.2, 1}, FAR_BELOW, FAR_ABOVE, 200);
        assertThat(found.point()).containsExactly(new double[] {1, 1}, within(1e-3));
        assertThat(found.value()).isEqualTo(rosenbrock(found.point(), new double[2]));
    }

    @Test
    void stopsOnABoundAndNeverLooksPastIt() {
        Lbfgs.Objective guarded = (x, gradient) -> {
            assertThat(x[0]).isLessThanOrEqualTo(0.5);
            return rosenbrock(x, gradient);
        };
        Lbfgs.Minimum found = Lbfgs.minimise(guarded, new double[] {3, 0}, FAR_BELOW, new double[] {0.5, 10}, 200);
        assertThat(found.point()).containsExactly(new double[] {0.5, 0.25}, within(1e-3));
    }

    @Test
    void learnsTheScalesOfAnIllConditionedBowl() {
        int n = 8;
        Lbfgs.Objective bowl = (x, gradient) -> {
            Arrays.setAll(gradient, i -> 100 * Math.pow(3, i) * x[i]);
            return Vectors.dot(x, gradient) / 2;
        };
        // Steepest descent would need thousands of steps at this condition number.
        Lbfgs.Minimum found =
                Lbfgs.minimise(bowl, Vectors.filled(n, 1), Vectors.filled(n, -9), Vectors.filled(n, 9), 150);
        assertThat(found.point()).containsExactly(new double[n], within(0.03));
    }

    @Test
    void stepsBackFromWhereTheFunctionIsUndefined() {
        Lbfgs.Objective barrier = (x, gradient) -> {
            gradient[0] = 1000 * (10 - 1 / x[0]);
            return x[0] > 0 ? 1000 * (10 * x[0] - Math.log(x[0])) : Double.POSITIVE_INFINITY;
        };
        assertThat(Lbfgs.minimise(barrier, new double[] {1}, FAR_BELOW, FAR_ABOVE, 60)
                        .point()[0])
                .isCloseTo(0.1, within(1e-3));
        assertThat(Lbfgs.minimise(barrier, new double[] {-1}, FAR_BELOW, FAR_ABOVE, 60)
                        .value())
                .isInfinite();
    }
}
