package io.sysrel.core.internal.result;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.probability.JointDistribution;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How far failure moves each input's normal score from its usual mean 0 and variance 1: {@code mean^2 + |variance - 1|}.
 * For a plane this is FORM's squared direction cosine, and unlike that it holds for modes on opposite sides.
 */
final class ImportanceFactors {

    private ImportanceFactors() {}

    /** The factors from a sample of failure, scaled to add up to one; none if no input stands out from sampling noise. */
    static List<Findings.Importance> of(Posterior posterior, WeightedSample failures) {
        JointDistribution inputs = posterior.analysis().inputs();
        int d = inputs.dimension();
        double[][] z = new double[d][failures.size()];
        inputs.toScores(failures.points().columns(d).values(), z, failures.size());
        double[] weights = Vectors.times(1 / failures.total(), failures.weights());
        // Two standard errors of the variance of a standard normal sample.
        double noise = 2 * Math.sqrt(2 / failures.effectiveSize());
        BitSet read = posterior.quantities().inputsOf(posterior.system().whole().slots());
        double[] shifts = Vectors.of(d, i -> {
            double mean = Vectors.dot(weights, z[i]);
            double variance = Vectors.dot(weights, Vectors.of(weights.length, s -> z[i][s] * z[i][s])) - mean * mean;
            double shift = mean * mean + Math.abs(variance - 1);
            return read.get(i) && shift > noise ? shift : 0;
        });
        double total = Vectors.sum(shifts);
        return total > 0
                ? IntStream.range(0, d)
                        .mapToObj(i -> new Findings.Importance(inputs.names().get(i), shifts[i] / total))
                        .toList()
                : List.of();
    }
}
