package io.sysrel.core.internal.emulator.kernel;

/** One term of a {@link Kernel}. It works on many pairs of points at once, in loops that the JIT can vectorise. */
interface KernelTerm {

    /** Adds {@code factor} times this term's covariance of each pair. */
    void addCovariance(double[] target, double factor, Pairs pairs);

    /**
     * Adds the derivatives of {@code sum(weights[j] * covariance of pair j)}: those by the logarithm of each of its
     * hyperparameters, and those by whichever of the pairs' measures it reads.
     */
    void differentiate(double[] weights, Pairs pairs, KernelGradient gradient);
}
