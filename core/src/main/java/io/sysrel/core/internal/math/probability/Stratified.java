package io.sysrel.core.internal.math.probability;

/**
 * A marginal whose range falls into <i>strata</i>: the values of a discrete one, or the stretches in which one component of
 * a mixture prevails. A rare stratum may be a thin slice of the normal score, which no search would meet by chance.
 */
public interface Stratified {
    /** The ascending normal scores at which one stratum gives way to the next. The caller must not change them. */
    double[] cuts();

    /** Whether each stratum is one value. */
    boolean discrete();
}
