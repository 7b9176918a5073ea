package io.sysrel.protocol.learning;

import io.sysrel.core.internal.learning.iteration.Iteration;

/** An {@link Iteration} whose fits are up to date. */
public record FittedRecord(IterationRecord iteration) {

    public static FittedRecord of(Iteration fitted) {
        return new FittedRecord(IterationRecord.of(fitted));
    }

    public Iteration toCore() {
        return iteration.toCore();
    }
}
