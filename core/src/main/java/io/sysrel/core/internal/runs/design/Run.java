package io.sysrel.core.internal.runs.design;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A point of a design, in the user's units, and what has become of it. */
public record Run(double[] inputs, Purpose purpose, Outcome outcome) {

    /** Those of a completed run, in the order of the black box's signature. */
    public double[] outputs() {
        return Objects.requireNonNull(outcome.outputsOrNull());
    }

    /** Why a point was evaluated. */
    public enum Purpose {
        /** A row of a model's {@code data}; it does not count against the budget. */
        EARLIER,
        INITIAL,
        /** Chosen by the acquisition. */
        ENRICHMENT,
        /** A test of a surrogate where a mistake would matter and nothing has been run. */
        CHECK,
        /** A run in a gap of the design, in search of a failure mode that nothing has hinted at. */
        EXPLORATION,
        /** Made in a slot that would have idled. */
        SPARE;

        /** Whether it goes where the surrogates cannot be trusted to know, so that no prediction replaces its answer. */
        public boolean searches() {
            return this == INITIAL || this == CHECK || this == EXPLORATION;
        }
    }

    /** What has become of a run. */
    public sealed interface Outcome {

        /** It has been asked for, and has no answer yet. */
        record Pending() implements Outcome {}

        /** It gave outputs, all of them finite. */
        record Completed(double[] outputs) implements Outcome {}

        /** The simulator gave nothing usable. */
        record Crashed(String error) implements Outcome {}

        /** No answer ever came, so it says nothing of the simulator. It counts as a crash, but never as failure. */
        record Lost(String error) implements Outcome {}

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

    /** A request to run one black box, with values in the order of its inputs and in the user's units. */
    public record Point(String blackBox, double[] inputs, Purpose purpose) {

        /** Whether both ask for the same run. */
        public boolean sameRunAs(Point other) {
            return blackBox.equals(other.blackBox) && Arrays.equals(inputs, other.inputs);
        }
    }
}
