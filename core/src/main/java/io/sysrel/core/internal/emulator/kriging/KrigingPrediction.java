package io.sysrel.core.internal.emulator.kriging;

import io.sysrel.core.internal.emulator.kernel.KernelPoints;
import io.sysrel.core.internal.emulator.kernel.Pairs;
import io.sysrel.core.internal.math.numeric.Vectors;

/** A Kriging model's joint normal distribution at a block of points; see {@link Kriging} for the symbols. */
public final class KrigingPrediction implements Prediction {

    private final KernelPoints points;
    private final double[] mean;
    private final double[][] v;
    private final double[][] w;
    private final double processVariance;
    private final double noise;

    KrigingPrediction(
            KernelPoints points, double[] mean, double[][] v, double[][] w, double processVariance, double noise) {
        this.points = points;
        this.mean = mean;
        this.v = v;
        this.w = w;
        this.processVariance = processVariance;
        this.noise = noise;
    }

    @Override
    public double[] mean() {
        return mean;
    }

    /** The symbols v and w, by run and by term of the trend. */
    double[][] v() {
        return v;
    }

    double[][] w() {
        return w;
    }

    @Override
    public double[] variance() {
        return varianceWith(processVariance * noise);
    }

    @Override
    public double[] latentVariance() {
        return varianceWith(0);
    }

    private double[] varianceWith(double added) {
        double[] variance = covariance(this);
        for (int s = 0; s < variance.length; s++) {
            variance[s] = Math.max(0, variance[s]) + added;
        }
        return variance;
    }

    @Override
    public double[] covariance(Prediction block) {
        KrigingPrediction other = (KrigingPrediction) block;
        double[] covariance = points.pairwiseCovariance(other.points);
        for (int j = 0; j < v.length; j++) {
            Vectors.addProduct(covariance, -1, v[j], other.v[j], points.count());
        }
        for (int k = 0; k < w.length; k++) {
            Vectors.addProduct(covariance, 1, w[k], other.w[k], points.count());
        }
        return Vectors.times(processVariance, covariance);
    }

    @Override
    public double[] covarianceWith(int s) {
        int count = points.count();
        double[] covariance = new double[count];
        points.addCovariance(covariance, points.get(s), new Pairs(count), count);
        Vectors.combine(covariance, Vectors.of(v.length, j -> -v[j][s]), v, 0, v.length, count);
        Vectors.combine(covariance, Vectors.of(w.length, k -> w[k][s]), w, 0, w.length, count);
        covariance[s] = Math.max(0, covariance[s]) + noise;
        return Vectors.times(processVariance, covariance);
    }
}
