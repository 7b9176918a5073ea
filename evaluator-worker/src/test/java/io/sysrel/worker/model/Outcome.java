package io.sysrel.worker.model;

import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** How one run of a model ended, as a value to compare. */
public sealed interface Outcome {

    /** Every output of the model, finite, in the model's order. */
    record Completed(Map<String, Double> outputs) implements Outcome {}

    /** No usable outputs. */
    sealed interface Incomplete extends Outcome {
        /** Why, in the simulator's own words where it has any. */
        String error();
    }

    /** The simulator ran and crashed at this point. */
    record Failed(String error) implements Incomplete {}

    /** The simulator could not be started or reached, so the point is still to be run. */
    record Unavailable(String error) implements Incomplete {}

    /** A run of a model. */
    interface Run {
        Map<String, Double> outputs() throws IOException, RunFailure, Outage, InterruptedException;
    }

    static Outcome of(Run run) throws InterruptedException {
        try {
            return new Completed(run.outputs());
        } catch (RunFailure e) {
            return new Failed(e.getMessage());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (Outage e) {
            return new Unavailable(e.getMessage());
        }
    }
}
