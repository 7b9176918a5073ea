package io.sysrel.core.internal.runs.design;

import org.jspecify.annotations.Nullable;

/** What has become of a run. */
public sealed interface RunOutcome {

    /** It has been asked for, and has no answer yet. */
    record Pending() implements RunOutcome {}

    /** It gave outputs, all of them finite. */
    record Completed(double[] outputs) implements RunOutcome {}

    /** The simulator gave nothing usable. */
    record Crashed(String error) implements RunOutcome {}

    /** No answer ever came, so it says nothing of the simulator. It counts as a crash, but never as failure. */
    record Lost(String error) implements RunOutcome {}

    default boolean pending() {
        return this instanceof Pending;
    }

    default boolean completed() {
        return this instanceof Completed;
    }

    default boolean crashed() {
        return this instanceof Crashed || lost();
    }

    default boolean lost() {
        return this instanceof Lost;
    }

    default double @Nullable [] outputsOrNull() {
        return this instanceof Completed completed ? completed.outputs() : null;
    }

    default @Nullable String errorOrNull() {
        return this instanceof Crashed crashed ? crashed.error() : this instanceof Lost lost ? lost.error() : null;
    }
}
