package io.sysrel.core.internal.emulator.piecewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.KrigingSurrogate;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OutputMomentsTest {
    private static final Rows<Physical> FAR = Rows.single(new double[] {4, -3});

    /** A surrogate of a few rough runs, so that it is in doubt far from them. */
    private static Surrogate surrogate(int seed, Function<double[], OutputWarp> warp) {
        Rows<Physical> inputs = Rows.of(8, k -> new Seed(seed).and(k).normals(2));
        double[] outputs =
                inputs.stream().mapToDouble(x -> 3 + Math.sin(5 * x[0] * x[1])).toArray();
        var runs = new TrainingSet(
                Study.FOUR_BRANCH.analysis(Study.ADAPTIVE).boxes().get(0).coordinates(), inputs, outputs);
        SurrogateParameters fit = new AutoFit().fit(runs, null, null);
        return new KrigingSurrogate(
                runs,
                new SurrogateParameters(false, warp.apply(outputs), fit.trendTerms(), fit.kernel(), false, 0, 0),
                1);
    }

    @Test
    void aWarpedOutputHasTheMomentsOfItsIntegral() {
        Surrogate surrogate = surrogate(1, outputs -> new OutputWarp(0, 0.01, true));
        Prediction warped = surrogate.predict(FAR);
        double[] sums = new double[3];
        for (int step = -800; step <= 800; step++) {
            double z = step / 100.0;
            double y = surrogate
                    .warp()
                    .invert(warped.mean()[0] + z * Math.sqrt(surrogate.reducibleVariance(warped)[0]));
            Arrays.setAll(sums, power -> sums[power] + Math.pow(y, power) * Math.exp(-z * z / 2));
        }
        double mean = sums[1] / sums[0];
        double deviation = Math.sqrt(sums[2] / sums[0] - mean * mean);
        OutputMoments moments = OutputMoments.of(new Response.Smooth(surrogate), FAR);
        assertThat(mean)
                .as("the mean is not the median")
                .isGreaterThan(1.01 * surrogate.medians(FAR.columns(2))[0]);
        assertThat(moments.mean()[0]).isCloseTo(mean, within(0.002 * mean));
        assertThat(moments.deviation()[0]).isCloseTo(deviation, within(0.02 * deviation));
    }

    @Test
    void aJumpPassesThroughItsRunsAndStaysInBoundsElsewhere() {
        Rows<Physical> inputs =
                Rows.of(30, k -> Vectors.times(2, new Seed(1).and(k).normals(2)));
        double[] outputs = inputs.stream()
                .mapToDouble(x -> Math.exp(0.2 * x[0]) + (x[0] + x[1] > 2 ? 5 : 0))
                .toArray();
        var runs = new TrainingSet(surrogate(1, OutputWarp::linear).training().coordinates(), inputs, outputs);
        var jump = (Response.Jump) Response.of(
                runs, new ShapeSearch(runs).search(runs, new AutoFit().fit(runs, null, null), null), 1);
        assertThat(OutputMoments.of(jump, inputs).mean()).containsExactly(outputs, within(0.01));
        var wild = new Response.Smooth(surrogate(1, y -> new OutputWarp(0, 1e-9, true)));
        Rows<Physical> edge = Rows.of(20, k -> new double[] {k - 9, 11 - k});
        assertThat(OutputMoments.of(new Response.Jump(jump.gate(), wild, jump.negative()), edge)
                        .deviation())
                .matches(all -> Vectors.quantile(all, 1) < 50);
    }

    /** Of two independent and equal normal variables, the greater has the mean m + s / sqrt(pi), and the variance s^2 (1 - 1 / pi). */
    @Test
    void anEnvelopeHasTheMomentsOfAMaximum() {
        Surrogate piece = surrogate(2, OutputWarp::linear);
        OutputMoments one = OutputMoments.of(new Response.Smooth(piece), FAR);
        OutputMoments both = OutputMoments.of(new Response.Envelope(false, List.of(piece, piece)), FAR);
        double s = one.deviation()[0];
        assertThat(both.mean()[0]).isCloseTo(one.mean()[0] + s / Math.sqrt(Math.PI), within(0.05 * s));
        assertThat(both.deviation()[0]).isCloseTo(s * Math.sqrt(1 - 1 / Math.PI), within(0.05 * s));
    }
}
