package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.message.WorkerStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline's workers and what waits for them. Third-party workers do not announce themselves; their jobs show.
 *
 * @param localBroker where a worker on the server's own machine finds Kafka; null unless that is a loopback address
 */
public record Workers(
        List<WorkerStatus> workers,
        List<StudySummary.Demand> waitingFor,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String localBroker) {
    public static boolean isLoopback(String bootstrap) {
        return bootstrap.matches("(127\\.0\\.0\\.1|localhost):\\d+");
    }
}
