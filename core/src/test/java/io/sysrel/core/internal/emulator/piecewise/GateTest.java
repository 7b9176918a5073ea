package io.sysrel.core.internal.emulator.piecewise;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.space.Coordinate;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GateTest {
    private static final List<Coordinate> COORDINATES =
            Study.FOUR_BRANCH.analysis(Study.ADAPTIVE).boxes().get(0).coordinates();

    /**
     * How many standard deviations from zero the gate is at a point, after pairs of runs astride a straight edge at a distance of 3.
     *
     * @param angle of the edge's normal
     * @param point along that normal, and along the edge
     */
    private static double certainty(double angle, double... point) {
        Function<double[], double[]> turned = x -> new double[] {
            x[0] * Math.cos(angle) - x[1] * Math.sin(angle), x[0] * Math.sin(angle) + x[1] * Math.cos(angle)
        };
        double[][] runs = {{0, 0}, {-3, 3}, {-3, -3}, {2.95, 0}, {3.05, 0}, {2.9, 1}, {3.1, 1}, {2.9, -1}, {3.1, -1}};
        Rows<Physical> inputs = Rows.of(Stream.of(runs).map(turned));
        int[] sides = Stream.of(runs).mapToInt(x -> x[0] > 3 ? 1 : 0).toArray();
        Prediction prediction = Gate.fit(COORDINATES, inputs, sides, null)
                .surrogate(COORDINATES, inputs, sides)
                .predict(Rows.single(turned.apply(point)));
        return prediction.mean()[0] / Math.sqrt(prediction.variance()[0]);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void anEdgeMayBendWhereNoRunsBracketIt(double angle) {
        assertThat(certainty(angle, 2.4, 0)).isGreaterThan(3);
        assertThat(certainty(angle, 2.4, 3)).isLessThan(2);
    }
}
