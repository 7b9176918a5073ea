package io.sysrel.core.internal.emulator.piecewise;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShapeSearchTest {
    private static final List<Coordinate> COORDINATES =
            Study.FOUR_BRANCH.analysis(Study.ADAPTIVE).boxes().get(0).coordinates();

    private static TrainingSet runs(int seed, int count, ToDoubleFunction<double[]> output) {
        Rows<Physical> inputs =
                Rows.of(count, k -> Vectors.times(2, new Seed(seed).and(k).normals(2)));
        return new TrainingSet(
                COORDINATES, inputs, inputs.stream().mapToDouble(output).toArray());
    }

    private static Shape shape(TrainingSet runs) {
        return new ShapeSearch(runs).search(runs, new AutoFit().fit(runs, null, null), null);
    }

    private static int[] sides(TrainingSet runs, Predicate<double[]> side) {
        return Labels.numbered(
                runs.inputs().stream().mapToInt(x -> side.test(x) ? 1 : 0).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anEnvelopeIsPartedAtItsKink(int seed) {
        TrainingSet runs = runs(seed, 30, x -> Math.min(3 - x[0], 4 + 2 * x[1]));
        assertThat(shape(runs)).isInstanceOfSatisfying(Shape.Envelope.class, envelope -> {
            assertThat(envelope.least()).isTrue();
            assertThat(Labels.numbered(envelope.pieceOfRun())).isEqualTo(sides(runs, x -> 3 - x[0] < 4 + 2 * x[1]));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aJumpIsPartedAtItsEdgeAndItsGateSortsNewPoints(int seed) {
        Predicate<double[]> beyond = x -> x[0] + x[1] > 2;
        TrainingSet runs = runs(seed, 40, x -> Math.exp(0.2 * x[0]) + (beyond.test(x) ? 5 : 0));
        Shape shape = shape(runs);
        assertThat(shape)
                .isInstanceOfSatisfying(
                        Shape.Jump.class,
                        jump -> assertThat(Labels.numbered(jump.sideOfRun())).isEqualTo(sides(runs, beyond)));
        double[] gate = ((Response.Jump) Response.of(runs, shape, 1))
                .gate()
                .predict(Rows.<Physical>of(2, k -> Vectors.filled(2, 2.0 * k)))
                .mean();
        assertThat(gate[0] * gate[1]).isNegative();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.003, 0.03, 0.25, 1})
    void aGateKeepsEachRunOnItsSideHoweverNearTheCentreItsEdgeLies(double gap) {
        double[] along = {0, -3.5, 3.5, 5, -gap, -1.1 * gap, -1.2 * gap, -1.5 * gap, -2 * gap};
        Rows<Physical> inputs = Rows.of(along.length, k -> new double[] {along[k], 0});
        int[] sides = Arrays.stream(along).mapToInt(x -> x < 0 ? 1 : 0).toArray();
        double[] gate = Gate.fit(COORDINATES, inputs, sides, null)
                .surrogate(COORDINATES, inputs, sides)
                .predict(inputs)
                .mean();
        assertThat(Arrays.stream(gate).mapToInt(value -> value < 0 ? 1 : 0).toArray())
                .isEqualTo(sides);
    }

    @Test
    void oneRunOffAPlaneIsPutBehindAGateAloneAndLeavesItsSideInDoubt() {
        TrainingSet plane = runs(4, 9, x -> 3 - x[0] + 0.5 * x[1]);
        plane.outputs()[5] -= 1;
        Shape.Jump jump = (Shape.Jump) shape(plane);
        assertThat(jump.sideOfRun()).containsExactly(0, 0, 0, 0, 0, 1, 0, 0, 0);
        Surrogate beyond = ((Response.Jump) Response.of(plane, jump, 1))
                .negative()
                .pieces()
                .get(0);
        assertThat(beyond.reducibleVariance(beyond.predict(plane.inputs()))[0]).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void aSmoothFunctionStaysWhole(int seed) {
        assertThat(shape(runs(seed, 30, x -> Math.exp(0.3 * x[0]) + 0.2 * x[0] * x[1] + Math.sin(x[1] / 2))))
                .isInstanceOf(Shape.Smooth.class);
    }
}
