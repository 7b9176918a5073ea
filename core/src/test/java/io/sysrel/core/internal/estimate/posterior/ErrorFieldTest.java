package io.sysrel.core.internal.estimate.posterior;

import static io.sysrel.core.internal.fixture.Study.PAPER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import org.junit.jupiter.api.Test;

class ErrorFieldTest {
    private static final int DRAWS = 20_000;

    private static double[][] draws(double[][] covariance) {
        int places = covariance.length;
        return new ErrorField(covariance, new double[places], Vectors.filled(places, 1)).draws(DRAWS, new Seed(1));
    }

    private static void assertMeanProduct(double[] one, double[] other, double correlation) {
        double standardError = Math.sqrt((1 + correlation * correlation) / DRAWS);
        assertThat(Vectors.dot(one, other) / DRAWS).isCloseTo(correlation, within(4 * standardError));
    }

    @Test
    void drawsAreStandardAndHaveTheCorrelationOfTheErrors() {
        double[][] draws = draws(new double[][] {{4, 3, -0.1}, {3, 9, 0}, {-0.1, 0, 0.01}});
        double[][] correlation = {{1, 0.5, -0.5}, {0.5, 1, 0}, {-0.5, 0, 1}};
        for (int a = 0; a < 3; a++) {
            for (int b = 0; b <= a; b++) {
                assertMeanProduct(draws[a], draws[b], correlation[a][b]);
            }
        }
    }

    @Test
    void placesThatCoincideOrHaveNoErrorCanBeDrawn() {
        double[][] draws = draws(new double[][] {{2, 2, 0}, {2, 2, 0}, {0, 0, 0}});
        assertMeanProduct(draws[0], draws[1], 1);
        assertMeanProduct(draws[2], draws[2], 1);
        assertMeanProduct(draws[0], draws[2], 0);
    }

    @Test
    void aPlaceIsWhollyCorrelatedWithItselfAndARunHasNoError() {
        Study study = Study.normal(1, "g1", "2 - sin(x1)");
        Posterior posterior = study.posterior(
                PAPER.withSurrogate(Settings.Surrogate.KRIGING),
                study.design("g1", Purpose.INITIAL, Study.line(-3, -1.7, 0, 1.2, 3)));
        ErrorField field = ErrorField.of(posterior, posterior.quantities().get(1), new Rows<>(Study.line(2, 2, 1.2)));
        double between = field.covariance()[0][0];
        assertThat(between).isPositive();
        assertThat(field.covariance()[0][1]).isCloseTo(between, withinPercentage(0.1));
        assertThat(field.covariance()[2][2]).isLessThan(1e-3 * between);
        assertThat(field.information()).containsOnly(1);
    }
}
