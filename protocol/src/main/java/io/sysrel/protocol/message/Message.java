package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.sysrel.protocol.format.Json;

/** Anything that one role tells another. Delivery is at least once, so every message may come twice or late. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonPropertyOrder({"formatVersion", "studyId"})
@JsonSubTypes({
    @JsonSubTypes.Type(value = Command.Submit.class, name = "study-submitted"),
    @JsonSubTypes.Type(value = Command.Cancel.class, name = "cancel-requested"),
    @JsonSubTypes.Type(value = Step.IterationStarted.class, name = "iteration-started"),
    @JsonSubTypes.Type(value = Step.SurrogatesFitted.class, name = "surrogates-fitted"),
    @JsonSubTypes.Type(value = Step.CandidatesFound.class, name = "candidates-found"),
    @JsonSubTypes.Type(value = Step.CandidatesScored.class, name = "candidates-scored"),
    @JsonSubTypes.Type(value = Step.Failed.class, name = "step-failed"),
    @JsonSubTypes.Type(value = StepAttempt.class, name = "step-attempt"),
    @JsonSubTypes.Type(value = Evaluation.Requested.class, name = "evaluation-requested"),
    @JsonSubTypes.Type(value = Evaluation.Running.class, name = "evaluation-running"),
    @JsonSubTypes.Type(value = Evaluation.Completed.class, name = "evaluation-completed"),
    @JsonSubTypes.Type(value = Evaluation.Failed.class, name = "evaluation-failed"),
    @JsonSubTypes.Type(value = Evaluation.Refused.class, name = "evaluation-refused"),
    @JsonSubTypes.Type(value = StudyCancelled.class, name = "study-cancelled"),
    @JsonSubTypes.Type(value = WorkerStatus.class, name = "worker-status"),
    @JsonSubTypes.Type(value = Progress.class, name = "progress")
})
public sealed interface Message permits Command, Step, StepAttempt, Evaluation, StudyCancelled, WorkerStatus, Progress {
    /** The study that the message is about. */
    String studyId();

    @JsonProperty
    default int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
