package io.sysrel.core.internal.runs.crash;

/** Crashes after which a study must not go on. */
public sealed interface FatalCrash {

    /** A run crashed under {@code onFailedRun: stop}. */
    record Forbidden(String blackBox, String error) implements FatalCrash {}

    /** The first runs of a black box all crashed, so its coupling is probably wrong. The error is the first run's. */
    record BrokenSimulator(String blackBox, int runs, String error) implements FatalCrash {}
}
