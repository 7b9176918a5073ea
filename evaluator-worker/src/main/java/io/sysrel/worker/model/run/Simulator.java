package io.sysrel.worker.model.run;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.journal.RunHandle;
import java.util.Map;
import java.util.Set;

/** Makes attempts at runs of one model, with values in the model's order. Several threads may share one. */
public interface Simulator extends AutoCloseable {
    double[] attempt(Map<String, ArgumentValue> inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException;

    /** Stops a run that an earlier process launched, unless it has ended. */
    default void abandon(RunHandle run) {}

    /** Whether that run was killed outright while nobody watched, as by the end of its container. */
    default boolean diedUnwatched(RunHandle run) {
        return false;
    }

    /** Ends those runs of these studies that a cluster holds for any worker. False if that must be tried again. */
    default boolean sweep(Set<String> studies) {
        return true;
    }

    /** Ends whatever it keeps between runs. */
    @Override
    default void close() {}
}
