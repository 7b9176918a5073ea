package io.sysrel.core.internal.design;

import org.jspecify.annotations.Nullable;

/** What has become of a run. */
public sealed interface RunOutcome {

    /** It has been asked for, and has no answer yet. */
    record Pending() implements RunOutcome {}

    /** It gave outputs, all of them finite. */
    record Completed(double[] outputs) implements RunOutcome {}

    /** It gave nothing usable. */
    record Crashed(String error) implements RunOutcome {}

    default boolean pending() {
        return this instanceof Pending;
    }

    default boolean completed() {
        return this instanceof Completed;
    }

    default boolean crashed() {
        return this instanceof Crashed;
    }

    default double @Nullable [] outputsOrNull() {
        return this instanceof Completed completed ? completed.outputs() : null;
    }

    default @Nullable String errorOrNull() {
        return this instanceof Crashed crashed ? crashed.error() : null;
    }
}
