package io.sysrel.core.internal.emulator.kernel;

/** The measures of some pairs of points that kernel terms are functions of. One thread fills it again and again. */
public final class Pairs {
    int count;

    /** {@code v.v'}. */
    final double[] dot;

    /** {@code |v - v'|^2}. */
    final double[] distanceSquared;

    /** {@code direction.(x - x')}; filled only if the kernel has a ridge. */
    final double[] ridgeGap;

    /** Scratch space for {@link Matern}. */
    final double[] a;

    final double[] decay;

    public Pairs(int capacity) {
        dot = new double[capacity];
        distanceSquared = new double[capacity];
        ridgeGap = new double[capacity];
        a = new double[capacity];
        decay = new double[capacity];
    }
}
