package io.sysrel.protocol.message;

import com.fasterxml.jackson.databind.JsonNode;

/** What a client asks of the orchestrator over Kafka. */
public sealed interface Command extends Message {
    /** Starts a study under an id that the client chose; the problem is what would stand in a problem file. */
    record Submit(String studyId, JsonNode problem) implements Command {
        public Submit {
            Required.field(problem, "problem");
        }
    }

    /** Ends a study and stops its jobs. */
    record Cancel(String studyId) implements Command {}
}
