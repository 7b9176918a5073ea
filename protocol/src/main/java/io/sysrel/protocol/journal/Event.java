package io.sysrel.protocol.journal;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.learning.PlanRecord;
import io.sysrel.protocol.learning.PointRecord;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.learning.SignatureRecord;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fact in a study's life. Decisions are facts too, so replaying a journal runs no part of the learning method, and
 * a release with another method still opens it whole.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Event.Opened.class, name = "opened"),
    @JsonSubTypes.Type(value = Event.Reopened.class, name = "reopened"),
    @JsonSubTypes.Type(value = Event.Planned.class, name = "planned"),
    @JsonSubTypes.Type(value = Event.Added.class, name = "added"),
    @JsonSubTypes.Type(value = Event.Began.class, name = "began"),
    @JsonSubTypes.Type(value = Event.Sent.class, name = "sent"),
    @JsonSubTypes.Type(value = Event.Launched.class, name = "launched"),
    @JsonSubTypes.Type(value = Event.Answered.class, name = "answered"),
    @JsonSubTypes.Type(value = Event.Retried.class, name = "retried"),
    @JsonSubTypes.Type(value = Event.Iterated.class, name = "iterated"),
    @JsonSubTypes.Type(value = Event.Finished.class, name = "finished"),
    @JsonSubTypes.Type(value = Event.Announced.class, name = "announced"),
    @JsonSubTypes.Type(value = Event.Deleted.class, name = "deleted")
})
public sealed interface Event {
    /**
     * The first event.
     *
     * @param earlier each black box's rows of {@code data}
     * @param submittedBy the name of the API token that started the study, if it had one
     */
    record Opened(
            Problem problem,
            String version,
            int budget,
            List<SignatureRecord> blackBoxes,
            List<DesignRecord> earlier,
            List<String> warnings,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String submittedBy)
            implements Event {
        public Opened by(@Nullable String submitter) {
            return new Opened(problem, version, budget, blackBoxes, earlier, warnings, submitter);
        }
    }

    /** The study was resumed, perhaps with other settings. Only runs that were launched may still be in flight. */
    record Reopened(Problem problem, int budget) implements Event {}

    /**
     * Points of the next iteration, and the model runs that they need beyond those already made. Where one model feeds
     * another, an iteration has several of these.
     *
     * @param sequels the further runs of points that were planned before
     */
    record Planned(
            PlanRecord plan,
            List<Need> points,
            List<ModelRun> runs,

            @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
            List<Sequel> sequels)
            implements Event {}

    /** Like {@link Planned} in an asynchronous study, where no iteration waits for these points. */
    record Added(List<Need> points, List<ModelRun> runs, List<Sequel> sequels) implements Event {}

    /** An iteration of an asynchronous study began, on the answers that stand before this event. */
    record Began(PlanRecord plan) implements Event {}

    /** These requests are known to be on their topics. */
    record Sent(List<Receipt> receipts) implements Event {}

    /** A process or a batch job is about to make this run, and may outlive whatever starts it. */
    record Launched(String evaluationId, RunHandle handle) implements Event {}

    /**
     * A run gave its outputs, or crashed with an error, or was lost.
     *
     * @param lost whether no worker ever answered. The first release left this out, and said so only in the error.
     * @param digest that of the model which made the run, if its worker told
     * @param seconds how long it took, likewise
     */
    record Answered(
            String evaluationId,
            double @Nullable [] outputs,
            @Nullable String error,
            @Nullable Boolean lost,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String digest,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double seconds)
            implements Event {
        private static final String LOST = "it was lost ";

        public static Answered completed(String evaluationId, double[] outputs, @Nullable String digest) {
            return new Answered(evaluationId, outputs, null, false, digest, null);
        }

        public static Answered crashed(String evaluationId, String error, @Nullable String digest) {
            return new Answered(evaluationId, null, error, false, digest, null);
        }

        public static Answered lost(String evaluationId, int times, String lastReason) {
            return lost(evaluationId, LOST + times + " times; last, " + lastReason);
        }

        public static Answered lost(String evaluationId, String error) {
            return new Answered(evaluationId, null, error, true, null, null);
        }

        /** The same with its duration, unless that is none that a run can have. */
        public Answered after(@Nullable Double duration) {
            return duration != null && duration >= 0 && Double.isFinite(duration)
                    ? new Answered(evaluationId, outputs, error, lost, digest, duration)
                    : this;
        }

        public boolean wasLost() {
            return lost == null ? error != null && error.startsWith(LOST) : lost;
        }
    }

    /** A request is to be sent again, because it was lost or else because a worker refused it. */
    record Retried(String evaluationId, boolean lost, String reason) implements Event {}

    /** An iteration came back. */
    record Iterated(ScoredRecord scored) implements Event {}

    /** The study ended. */
    record Finished(StudyStatus status, List<String> warnings) implements Event {
        public Finished {
            if (status == StudyStatus.RUNNING) {
                throw new IllegalArgumentException("a study cannot end as running");
            }
        }
    }

    /** The end has been published. */
    record Announced() implements Event {}

    /** The study, which had ended, is not to be shown again. Its id stays taken. */
    record Deleted() implements Event {}

    /** A point with the runs that give its value, in the order of its limit state's calls. */
    record Need(PointRecord point, List<String> evaluationIds) {}

    /** The next runs of the point with this place among all of the study's, counted from zero. */
    record Sequel(int point, List<String> evaluationIds) {}

    /** One run of a model, or of a limit state that calls none. */
    record ModelRun(String evaluationId, String model, double[] inputs) {}

    /** Where a request lies. */
    record Receipt(String evaluationId, int attempt, int partition, long offset) {}
}
