package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as the HTTP API lists it: the result's fields so far, and what is being waited for.
 *
 * @param startedAt milliseconds since 1970
 * @param submittedBy the name of the API token that started it, if that had one
 * @param activity a sentence on what the study is doing; empty once it has ended
 */
public record StudySummary(
        String id,
        @JsonUnwrapped Result result,
        long startedAt,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String submittedBy,
        int budget,
        String activity,
        List<Demand> waitingFor) {

    /**
     * The evaluations of one model that are unanswered: queued, or running on a worker.
     *
     * @param pending those of the running ones that wait for a cluster
     * @param reason why the first of those waits
     */
    public record Demand(
            String model,
            int waiting,
            int running,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) int pending,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String reason) {
        public Demand(String model, int waiting, int running) {
            this(model, waiting, running, 0, null);
        }

        public Demand plus(Demand other) {
            return new Demand(
                    model,
                    waiting + other.waiting,
                    running + other.running,
                    pending + other.pending,
                    reason == null ? other.reason : reason);
        }
    }
}
