package io.sysrel.core.internal.runs.design;

import java.util.Objects;

/** A point of a design, in the user's units, and what has become of it. */
public record Run(double[] inputs, Purpose purpose, RunOutcome outcome) {

    /** Those of a completed run, in the order of the black box's signature. */
    public double[] outputs() {
        return Objects.requireNonNull(outcome.outputsOrNull());
    }
}
