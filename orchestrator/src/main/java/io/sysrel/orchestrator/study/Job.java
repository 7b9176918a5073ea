package io.sysrel.orchestrator.study;

import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.journal.RunHandle;
import org.jspecify.annotations.Nullable;

/**
 * One run, from its request to its answer.
 *
 * @param receipt null until the present attempt is known to be on its topic
 * @param since when the present attempt was sent; before that, when it may be
 * @param losses how often a worker took it and never answered
 * @param trouble why it last had to be sent again
 * @param handle of the process or batch job that was last launched for it, while it has no answer
 */
public record Job(
        Event.ModelRun run,
        int attempt,
        Event.@Nullable Receipt receipt,
        long since,
        int losses,
        @Nullable String trouble,
        @Nullable RunHandle handle,
        Event.@Nullable Answered answer) {

    /** A refused request waits this much longer each time, so that a wrong worker does not spin on it. */
    private static final long REFUSAL_STEP_MILLIS = 2_000;

    private static final long LONGEST_REFUSAL_WAIT_MILLIS = 30_000;

    static Job of(Event.ModelRun run) {
        return new Job(run, 1, null, 0, 0, null, null, null);
    }

    /** The id of the job at this place in the study's list. */
    static String id(int index) {
        return "e" + (index + 1);
    }

    public String id() {
        return run.evaluationId();
    }

    public boolean open() {
        return answer == null;
    }

    Job sent(Event.Receipt where, long at) {
        return where.attempt() == attempt ? new Job(run, attempt, where, at, losses, trouble, handle, answer) : this;
    }

    Job launched(@Nullable RunHandle latest) {
        return new Job(run, attempt, receipt, since, losses, trouble, latest, answer);
    }

    Job answered(Event.Answered with) {
        return new Job(run, attempt, receipt, since, losses, trouble, null, with);
    }

    Job retried(Event.Retried retry, long at) {
        long notBefore = retry.lost() ? 0 : at + Math.min(attempt * REFUSAL_STEP_MILLIS, LONGEST_REFUSAL_WAIT_MILLIS);
        return new Job(
                run, attempt + 1, null, notBefore, losses + (retry.lost() ? 1 : 0), retry.reason(), handle, null);
    }

    Job restarted() {
        return new Job(run, attempt + 1, null, 0, 0, null, handle, null);
    }
}
