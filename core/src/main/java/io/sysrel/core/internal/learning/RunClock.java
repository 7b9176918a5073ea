package io.sysrel.core.internal.learning;

/** Tells how long the model runs in flight have been going. */
@FunctionalInterface
public interface RunClock {
    /** The seconds since the run at this place of the ledger started; zero if it is not known to have. */
    double seconds(int run);
}
