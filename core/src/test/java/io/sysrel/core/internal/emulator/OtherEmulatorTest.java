package io.sysrel.core.internal.emulator;

import static io.sysrel.core.internal.fixture.Study.tail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.fixture.Study;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.math.space.Space.Reduced;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Estimates need no Kriging: here the margin is 3 - x, give or take an offset that is normal with a known deviation. */
class OtherEmulatorTest {
    private record Offset(double[] mean, double own) implements Prediction {
        @Override
        public double[] variance() {
            return Vectors.filled(mean.length, own);
        }

        @Override
        public double[] latentVariance() {
            return variance();
        }

        @Override
        public double[] covariance(Prediction other) {
            return variance();
        }

        @Override
        public double[] covarianceWith(int s) {
            return variance();
        }
    }

    private record Line(TrainingSet training, double deviation) implements Surrogate {
        @Override
        public boolean scores() {
            return true;
        }

        @Override
        public OutputWarp warp() {
            return new OutputWarp(0, 1, false);
        }

        @Override
        public boolean constant() {
            return false;
        }

        @Override
        public int degreesOfFreedom() {
            return Integer.MAX_VALUE;
        }

        @Override
        public double noiseDeviation() {
            return 0;
        }

        @Override
        public double inequalityCost() {
            return 0;
        }

        @Override
        public double[] mean(Columns<Reduced> x) {
            return Vectors.of(x.count(), s -> 3 - x.get(0)[s]);
        }

        @Override
        public Prediction predict(Columns<Reduced> x) {
            return new Offset(mean(x), deviation * deviation);
        }

        @Override
        public double[] leaveOneOut() {
            return training.outputs();
        }

        @Override
        public List<Miss> misses(Rows<Physical> inputs, double[] outputs) {
            return Collections.nCopies(outputs.length, new Miss(0, 0, 0, 0));
        }

        @Override
        public List<Miss> leaveOneOutMisses() {
            return misses(training.inputs(), training.outputs());
        }
    }

    @Test
    void theErrorInPfIsThatOfItsOwnVariance() {
        Study study = Study.normal(1, null, "3 - x1");
        Posterior fitted = study.posterior(Study.ADAPTIVE, study.design("g1", Purpose.INITIAL, Study.line(-2, 0, 2)));
        Emulator own = fitted.emulators().get(0);
        Response line = new Response.Smooth(new Line(own.response(0).training(), 0.05));
        Posterior posterior =
                new Posterior(fitted.analysis(), List.of(own.with(own.box(), List.of(line))), new GaussianErrors());

        Misclassification error = new Misclassification(posterior, posterior.system(), Effort.THOROUGH, new Seed(1));

        assertThat(error.pf()).isCloseTo(tail(3), withinPercentage(8));
        // To first order, the boundary is off by the offset's mean size.
        assertThat(error.relativeTo(1))
                .isCloseTo(Study.density(3) * 0.05 * Math.sqrt(2 / Math.PI), withinPercentage(15));
    }
}
