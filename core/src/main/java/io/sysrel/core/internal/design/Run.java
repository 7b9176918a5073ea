package io.sysrel.core.internal.design;

import java.util.Objects;

/** A point of a design, in the user's units, and what has become of it. */
public record Run(double[] inputs, Purpose purpose, RunOutcome outcome) {

    /** One output of a completed run, by its place in the black box's signature. */
    public double output(int index) {
        return Objects.requireNonNull(outcome.outputsOrNull())[index];
    }
}
