package io.sysrel.orchestrator.study;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.core.Status;
import io.sysrel.core.internal.learning.Design;
import io.sysrel.core.internal.learning.Plan;
import io.sysrel.core.internal.learning.Point;
import io.sysrel.core.internal.learning.Scored;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.protocol.problem.Problem;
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
    @JsonSubTypes.Type(value = Event.Sent.class, name = "sent"),
    @JsonSubTypes.Type(value = Event.Answered.class, name = "answered"),
    @JsonSubTypes.Type(value = Event.Retried.class, name = "retried"),
    @JsonSubTypes.Type(value = Event.Iterated.class, name = "iterated"),
    @JsonSubTypes.Type(value = Event.Finished.class, name = "finished"),
    @JsonSubTypes.Type(value = Event.Announced.class, name = "announced")
})
public sealed interface Event {
    /** The first event; {@code earlier} holds each black box's rows of {@code data}. */
    record Opened(
            Problem problem,
            String version,
            int budget,
            List<Signature> blackBoxes,
            List<Design> earlier,
            List<String> warnings)
            implements Event {}

    /** The study was resumed, perhaps with other settings. Nothing that was in flight still is. */
    record Reopened(Problem problem, int budget) implements Event {}

    /** The points of the next iteration, and the model runs that they need beyond those already made. */
    record Planned(Plan plan, List<Need> points, List<ModelRun> runs) implements Event {}

    /** These requests are known to be on their topics. */
    record Sent(List<Receipt> receipts) implements Event {}

    /** A run gave its outputs, or crashed with an error. */
    record Answered(
            String evaluationId,
            double @Nullable [] outputs,
            @Nullable String error) implements Event {}

    /** A request is to be sent again, because it was lost or else because a worker refused it. */
    record Retried(String evaluationId, boolean lost, String reason) implements Event {}

    /** An iteration came back. */
    record Iterated(Scored scored) implements Event {}

    /** The study ended. */
    record Finished(Status status, List<String> warnings) implements Event {}

    /** The end has been published. */
    record Announced() implements Event {}

    /** A point with the runs that give its value, in the order of its limit state's calls. */
    record Need(Point point, List<String> evaluationIds) {}

    /** One run of a model, or of a limit state that calls none. */
    record ModelRun(String evaluationId, String model, double[] inputs) {}

    /** Where a request lies. */
    record Receipt(String evaluationId, int attempt, int partition, long offset) {}
}
