package io.sysrel.core.internal.math.numeric;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The identity of a random stream. Each piece of work derives its own from the study's seed and from what the work
 * is, so that neither the number of threads nor their order can change a result.
 */
public record Seed(long value) {

    /** The stream of a numbered part of this work. */
    public Seed and(long part) {
        return new Seed(new SplitMix64(new SplitMix64(value).nextLong() ^ part).nextLong());
    }

    /** The stream of a named part of this work. */
    public Seed and(String part) {
        return and(part.hashCode());
    }

    public UniformRandomProvider uniform() {
        return new SplitMix64(value);
    }

    public NormalizedGaussianSampler normal() {
        return ZigguratSampler.NormalizedGaussian.of(new SplitMix64(~value));
    }

    /** A point of standard normal space. */
    public double[] normals(int dimension) {
        NormalizedGaussianSampler normal = normal();
        double[] point = new double[dimension];
        for (int i = 0; i < dimension; i++) {
            point[i] = normal.sample();
        }
        return point;
    }
}
