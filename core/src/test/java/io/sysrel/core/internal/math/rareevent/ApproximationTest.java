package io.sysrel.core.internal.math.rareevent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApproximationTest {
    private static HalfSpaces.HalfSpace at(double degrees, double distance) {
        return new HalfSpaces.HalfSpace(
                new double[] {Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees))}, distance);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 90, 150})
    void twoHalfSpacesThroughTheOriginShareTheirWedge(double angle) {
        assertThat(HalfSpaces.intersection(List.of(at(0, 0), at(angle, 0))))
                .isCloseTo((180 - angle) / 360, withinPercentage(0.5));
    }

    @Test
    void aHalfSpaceThatAddsNoDirectionStillCuts() {
        assertThat(HalfSpaces.intersection(List.of(at(0, 3), at(180, -3.5), at(0, 1))))
                .isCloseTo(Study.tail(3) - Study.tail(3.5), withinPercentage(0.5));
    }

    private static Margin margin(ToDoubleFunction<double[]> function) {
        return Margin.of(
                new int[] {0, 1, 2},
                u -> Vectors.of(u.count(), s -> function.applyAsDouble(Vectors.of(3, i -> u.get(i)[s]))));
    }

    @Test
    void sormOfACornerTakesEachCurvatureByItsMultiplier() {
        Approximation corner = Approximation.near(
                        List.of(
                                margin(u -> 2 - u[0] + 0.1 * u[2] * u[2]),
                                margin(u -> 10 * (3 - u[1] + 0.05 * u[2] * u[2]))),
                        new double[] {2.02, 3.03, 0.1})
                .orElseThrow();
        assertThat(corner.form()).isCloseTo(Study.tail(2) * Study.tail(3), withinPercentage(0.1));
        assertThat(corner.sorm()).isCloseTo(corner.form() / Math.sqrt(1 + 2 * 0.2 + 3 * 0.1), withinPercentage(0.1));
    }

    @Test
    void aJumpHasNoApproximationAndASphereNoSecondOrderOne() {
        assertThat(Approximation.near(List.of(margin(u -> u[0] > 3 ? -1 : 1)), new double[] {3.001, 0.05, 0}))
                .isEmpty();
        assertThat(Approximation.near(List.of(margin(u -> 9 - Vectors.dot(u, u))), new double[] {3.001, 0, 0})
                        .orElseThrow()
                        .sorm())
                .isNull();
    }
}
