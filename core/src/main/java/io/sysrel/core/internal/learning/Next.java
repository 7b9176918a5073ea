package io.sysrel.core.internal.learning;

import io.sysrel.core.Status;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.ledger.Ledger.Batch;
import java.util.List;

/** What a {@link Learner} asks of its caller. */
public sealed interface Next {

    /** Tell the learner that this was accepted, start the batch's new runs, and tell it each answer. */
    record Evaluate(Plan plan, Batch batch) implements Next {}

    /** Like {@link Evaluate} in an asynchronous study, where no iteration waits for the batch. */
    record Add(Batch batch) implements Next {}

    /** Tell the learner that an iteration of an asynchronous study begins, on the answers that it has now. */
    record Begin(Plan plan) implements Next {}

    /** Nothing, until more answers have been told. */
    record Wait() implements Next {}

    /** Take {@link State#steps} through {@link Learner#fit}, {@link Learner#sample} and {@link Learner#score}, and tell it.
     * In an asynchronous study, go on telling answers and asking meanwhile. */
    record Compute() implements Next {}

    /** The study has ended; the warnings say why where that is not plain. Runs in flight are no longer needed. */
    record Finish(Status status, List<String> warnings) implements Next {}

    /** The study has failed. Runs in flight are no longer needed. */
    record Abort(CrashRules.Fatal cause) implements Next {}
}
