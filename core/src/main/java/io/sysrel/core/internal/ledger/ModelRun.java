package io.sysrel.core.internal.ledger;

import io.sysrel.core.internal.design.RunOutcome;

/**
 * One execution of a model, or of a limit state that calls none. This is what costs time, and it is known by its place
 * in the ledger.
 */
public record ModelRun(String model, double[] inputs, RunOutcome outcome) {
    /** Ends the name under which a limit state is run when a model has the same name. */
    public static final String NAMESAKE = " (limit state)";

    public static ModelRun pending(String model, double[] inputs) {
        return new ModelRun(model, inputs, new RunOutcome.Pending());
    }

    ModelRun with(RunOutcome other) {
        return new ModelRun(model, inputs, other);
    }
}
