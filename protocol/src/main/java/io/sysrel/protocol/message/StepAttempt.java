package io.sysrel.protocol.message;

/**
 * A service's note that it begins or has ended a step. One that begins and never ends has lost its process.
 *
 * @param topic that of the step's message, which tells the three steps of an iteration apart
 */
public record StepAttempt(String studyId, int iteration, String topic, Stage stage) implements Message {
    /** What the service does. */
    public enum Stage {
        BEGUN,
        /** With no other step in its process, which can then be blamed on nothing else. */
        BEGUN_ALONE,
        /** It has an answer, or its process was asked to stop. */
        ENDED
    }

    public StepAttempt {
        Required.field(topic, "topic");
        Required.field(stage, "stage");
    }
}
