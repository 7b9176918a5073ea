package io.sysrel.core.internal.estimate.posterior;

/** What is assumed where runs have given no answer. */
public enum CrashAssumption {
    /** The surrogates' guess. */
    STATED,
    /** Whatever makes the system fail. */
    WORST,
    /** Whatever keeps it safe. */
    BEST
}
