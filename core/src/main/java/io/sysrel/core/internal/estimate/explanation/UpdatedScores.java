package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.JointDistribution;
import java.util.Arrays;

/** The inputs' normal scores, each measured from its mean given the observations, and in its standard deviations given them. */
final class UpdatedScores {
    private static final int SAMPLES = 8192;

    private final JointDistribution inputs;
    private final Rows<Standard> sample;
    private final double[] means;
    private final double[] deviations;

    UpdatedScores(Posterior posterior) {
        inputs = posterior.analysis().inputs();
        sample = posterior.normaliser().sample().resampled(SAMPLES);
        double[][] z = plain(sample);
        means = Vectors.of(z.length, i -> Vectors.sum(z[i]) / SAMPLES);
        deviations = Vectors.of(
                z.length, i -> Math.sqrt(Vectors.distanceSquared(z[i], Vectors.filled(SAMPLES, means[i])) / SAMPLES));
    }

    private double[][] plain(Rows<Standard> points) {
        return ImportanceFactors.scores(inputs, points.columns(inputs.dimension()));
    }

    /** By input and point. */
    double[][] of(Rows<Standard> points) {
        double[][] z = plain(points);
        Arrays.setAll(z, i -> Vectors.of(points.size(), s -> (z[i][s] - means[i]) / deviations[i]));
        return z;
    }

    /** Those of a sample of the inputs. */
    double[][] usual() {
        return of(sample);
    }
}
