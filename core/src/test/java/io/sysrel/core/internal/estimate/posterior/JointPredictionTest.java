package io.sysrel.core.internal.estimate.posterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.CalibratedErrors;
import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.probability.Marginals;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JointPredictionTest {
    private static final int DRAWS = 40_000;

    /** Gaussian errors, so that the draws' moments are Kriging's own. */
    private static final Settings SETTINGS =
            Study.PAPER.withLearn(Settings.Learn.MODELS).withSurrogate(Settings.Surrogate.KRIGING);

    private static final Study TWO_CALLS = Study.of(
            Collections.nCopies(2, Marginals.normal(0, 1)),
            List.of(new Signature("m", List.of("x"), List.of("y"))),
            "min(g1, g2)",
            "2 - m(x1)",
            "2 - m(x2)");

    private static Design wave(double... points) {
        return new Design(
                "m",
                Arrays.stream(points)
                        .mapToObj(x -> new Run(
                                new double[] {x}, Purpose.INITIAL, new Run.Outcome.Completed(new double[] {Math.sin(x)
                                })))
                        .toList());
    }

    /** Both calls' errors, over the draws at one point. */
    private static double[][] errors(Posterior posterior, double x1, double x2) {
        Columns<Standard> u = Columns.of(
                posterior.layout().slotCount(),
                DRAWS,
                slot -> slot < 2 ? Vectors.filled(DRAWS, slot == 0 ? x1 : x2) : new Seed(slot).normals(DRAWS));
        JointPrediction prediction = posterior.system().whole().predict(u);
        Columns<Slots> drawn = prediction.draw(u);
        return IntStream.of(2, 3)
                .mapToObj(slot -> Vectors.of(
                        DRAWS, s -> drawn.get(slot)[s] - prediction.medians().get(slot)[s]))
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @CsvSource({"0.4, 0.6", "0.5, 1.5", "-2.4, 4"})
    void theCallsOfOneModelAreDrawnWithItsKrigingCovariance(double x1, double x2) {
        Posterior posterior = TWO_CALLS.posterior(SETTINGS, wave(-3, -2, -1, 0, 1, 2, 3));
        Surrogate surrogate =
                posterior.emulators().get(0).responses().get(0).pieces().get(0);
        Prediction kriging = surrogate.predict(new Rows<Physical>(Study.line(x1, x2)));
        double scale = Math.pow(surrogate.warp().scale(), 2);
        double[][] errors = errors(posterior, x1, x2);
        for (int a = 0; a < 2; a++) {
            for (int b = 0; b <= a; b++) {
                double standardError = scale * Math.sqrt(2 * kriging.variance()[a] * kriging.variance()[b] / DRAWS);
                assertThat(standardError).isPositive();
                assertThat(Vectors.dot(errors[a], errors[b]) / DRAWS)
                        .isCloseTo(scale * kriging.covarianceWith(a)[b], within(4 * standardError));
            }
        }
    }

    @Test
    void twoCallsAtTheSameValuesGetTheSameDraw() {
        double[][] errors = errors(TWO_CALLS.posterior(SETTINGS, wave(-3, -2, -1, 0, 1, 2, 3)), 4, 4);
        assertThat(Math.sqrt(Vectors.distanceSquared(errors[0], errors[1]))).isLessThan(1e-4 * Vectors.norm(errors[0]));
    }

    @Test
    void aCallNearACrashHasNoDoubtOfItsOwnSinceTheBoundCoversIt() {
        Design crash = new Design(
                "m", List.of(new Run(new double[] {5}, Purpose.CHECK, new Run.Outcome.Crashed("no convergence"))));
        double[][] errors =
                errors(TWO_CALLS.posterior(SETTINGS, Study.join(wave(-3, -2, -1, 0, 1, 2, 3), crash)), 4.5, -4.5);
        assertThat(errors[0]).containsOnly(0);
        assertThat(Vectors.norm(errors[1])).isPositive();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 10, 50})
    void calibratedErrorsFollowStudentsT(int freedom) {
        double[] scores = {-2, 0.5, 1.96};
        double[] errors = new CalibratedErrors().errors(scores, 3, freedom);
        for (int k = 0; k < 3; k++) {
            double exact = TDistribution.of(freedom).inverseSurvivalProbability(Study.tail(scores[k]));
            assertThat(errors[k]).isCloseTo(exact, withinPercentage(2));
        }
    }
}
