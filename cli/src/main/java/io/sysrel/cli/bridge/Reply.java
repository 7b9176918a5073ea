package io.sysrel.cli.bridge;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.inspection.OutputShape;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line to Python. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
sealed interface Reply {
    /** The process listens. */
    record Ready() implements Reply {}

    /** What a command would print on standard error. */
    record Note(String text) implements Reply {}

    /** A study has its folder, or a worker is about to connect. Calls may follow, so many at once. */
    record Started(@Nullable String folder, int workers) implements Reply {}

    /** A worker takes jobs. */
    record Serving() implements Reply {}

    /**
     * A study's progress, for either kind of screen.
     *
     * @param live the line to redraw in a notebook or on a terminal
     * @param logged the line to add to a log, if one is due
     */
    record Progress(String live, @Nullable String logged) implements Reply {}

    /**
     * Asks for a run of a function.
     *
     * @param timed whether it has a timeout, and so must be run where it can be stopped
     */
    record Call(long call, String model, Map<String, ArgumentValue> inputs, List<OutputShape> outputs, boolean timed)
            implements Reply {}

    /** The answer to a call is no longer wanted. */
    record Abandon(long call) implements Reply {}

    /** A task's result. */
    record Done(@Nullable Object value) implements Reply {}

    /** A task's input was bad. */
    record Refused(String message, String key, String rule) implements Reply {}

    /** A task failed for another reason. */
    record Failed(String message) implements Reply {}
}
