package io.sysrel.core.probability;

/** The distribution of one input. Marginals are immutable and equal when their parameters are. */
public interface Marginal {

    /** The value whose normal score is {@code z}: {@code F^-1(Phi(z))}, accurate in both tails. */
    double fromStandard(double z);

    /** Writes {@link #fromStandard(double)} of the first {@code count} scores; the two arrays may be the same. */
    default void fromStandard(double[] z, double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = fromStandard(z[i]);
        }
    }

    /**
     * The normal score of {@code x}: {@code Phi^-1(F(x))}; infinite beyond the ends of the support, and at those of a
     * continuous one. A value with a probability of its own has the score of the middle of that probability.
     */
    double toStandard(double x);

    /** The mean, after any truncation; not finite where none exists. */
    double mean();

    /** The standard deviation, after any truncation; not finite where none exists. */
    double std();

    /** The lower end of the support. */
    double lower();

    /** The upper end of the support. */
    double upper();
}
