package io.sysrel.core.internal.emulator.kriging;

/** A surrogate's joint normal distribution at a block of points. */
public interface Prediction {
    double[] mean();

    /** The variance of a run at each point, noise included. */
    double[] variance();

    /** The variance of the latent function at each point. */
    double[] latentVariance();

    /** The covariance of each point with the point in the same place of another block of the same model, without noise. */
    double[] covariance(Prediction other);

    /** The covariance of every point of the block with a run at its point s. */
    double[] covarianceWith(int s);
}
