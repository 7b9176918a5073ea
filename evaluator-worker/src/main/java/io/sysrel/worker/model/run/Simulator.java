package io.sysrel.worker.model.run;

import io.sysrel.protocol.journal.RunHandle;

/** Makes attempts at runs of one model, with values in the model's order. Several threads may share one. */
public interface Simulator extends AutoCloseable {
    double[] attempt(double[] inputs, String runName, Custody custody) throws RunFailure, Outage, InterruptedException;

    /** Stops a run that an earlier process launched, unless it has ended. */
    default void abandon(RunHandle run) {}

    /** Ends whatever it keeps between runs. */
    @Override
    default void close() {}
}
