package io.sysrel.core.internal.emulator;

/** How far a surrogate's stated variance is believed, and the shape of its errors. */
public interface ErrorModel {

    /** Of runs made before the study, how many a first fit leaves out, so that they give residuals. */
    int heldOut();

    /** The factor on a surrogate's standard deviation, given its latest standardised residuals. */
    double inflation(double[] residuals);

    /** Errors in standard deviations, from the first {@code count} normal scores. */
    double[] errors(double[] normal, int count, int degreesOfFreedom);
}
