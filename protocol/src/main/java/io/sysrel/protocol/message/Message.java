package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonSubTypes.Type;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Anything that one role tells another. Delivery is at least once, so every message may come twice or late. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonPropertyOrder({"formatVersion", "studyId"})
@JsonSubTypes({
    @Type(value = Command.Submit.class, name = "study-submitted"),
    @Type(value = Command.Cancel.class, name = "cancel-requested"),
    @Type(value = Step.IterationStarted.class, name = "iteration-started"),
    @Type(value = Step.SurrogatesFitted.class, name = "surrogates-fitted"),
    @Type(value = Step.CandidatesFound.class, name = "candidates-found"),
    @Type(value = Step.CandidatesScored.class, name = "candidates-scored"),
    @Type(value = Step.Failed.class, name = "step-failed"),
    @Type(value = Evaluation.Requested.class, name = "evaluation-requested"),
    @Type(value = Evaluation.Running.class, name = "evaluation-running"),
    @Type(value = Evaluation.Completed.class, name = "evaluation-completed"),
    @Type(value = Evaluation.Failed.class, name = "evaluation-failed"),
    @Type(value = Evaluation.Refused.class, name = "evaluation-refused"),
    @Type(value = StudyCancelled.class, name = "study-cancelled"),
    @Type(value = WorkerStatus.class, name = "worker-status"),
    @Type(value = Progress.class, name = "progress")
})
public sealed interface Message permits Command, Step, Evaluation, StudyCancelled, WorkerStatus, Progress {
    /** The study that the message is about. */
    String studyId();

    @JsonProperty
    default int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
