package io.sysrel.core.internal.posterior;

/** What is assumed where a call may crash. */
public enum CrashAssumption {
    /** What the settings say: the surrogates' guess, or failure under {@code onFailedRun: failure}. */
    STATED,
    /** Whatever makes the system fail. */
    WORST,
    /** Whatever keeps it safe. */
    BEST
}
