package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.internal.runs.design.RunOutcome;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a model, or of a limit state that calls none. This is what costs time, and it is known by its place
 * in the ledger.
 *
 * @param seconds how long it took; null until it has answered, and where that was not measured
 */
public record ModelRun(
        String model,
        double[] inputs,
        RunOutcome outcome,
        @Nullable Double seconds) {
    /** Ends the name under which a limit state is run when a model has the same name. */
    public static final String NAMESAKE = " (limit state)";

    public static ModelRun pending(String model, double[] inputs) {
        return new ModelRun(model, inputs, new RunOutcome.Pending(), null);
    }

    ModelRun with(RunOutcome other, @Nullable Double took) {
        return new ModelRun(model, inputs, other, took);
    }
}
