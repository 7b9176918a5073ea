package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;

/** What a Kriging model believes at a block of points; see {@link Kriging} for the symbols. */
public final class Prediction {

    private final Sites sites;
    private final double[] mean;
    private final double[][] v;
    private final double[][] w;
    private final double scale;
    private final double noise;

    Prediction(Sites sites, double[] mean, double[][] v, double[][] w, double scale, double noise) {
        this.sites = sites;
        this.mean = mean;
        this.v = v;
        this.w = w;
        this.scale = scale;
        this.noise = noise;
    }

    public double[] mean() {
        return mean;
    }

    public double[] variance() {
        double[] variance = covariance(this);
        for (int s = 0; s < variance.length; s++) {
            variance[s] = Math.max(0, variance[s]) + scale * noise;
        }
        return variance;
    }

    /** The covariance of each point with the point in the same place of another block of the same model. */
    public double[] covariance(Prediction other) {
        double[] covariance = sites.pairwise(other.sites);
        for (int j = 0; j < v.length; j++) {
            Vectors.addProduct(covariance, -1, v[j], other.v[j], sites.count);
        }
        for (int k = 0; k < w.length; k++) {
            Vectors.addProduct(covariance, 1, w[k], other.w[k], sites.count);
        }
        return Vectors.times(scale, covariance);
    }

    /** The covariance of every point of the block with its point s. */
    public double[] covarianceWith(int s) {
        int count = sites.count;
        double[] covariance = new double[count];
        sites.addCovariance(covariance, sites.site(s), new Sites.Work(count), count);
        Vectors.combine(covariance, Vectors.of(v.length, j -> -v[j][s]), v, 0, v.length, count);
        Vectors.combine(covariance, Vectors.of(w.length, k -> w[k][s]), w, 0, w.length, count);
        covariance[s] = Math.max(0, covariance[s]) + noise;
        return Vectors.times(scale, covariance);
    }
}
