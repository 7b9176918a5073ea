package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * A worker's regular sign of life, busy or not.
 *
 * @param models the external models that it serves; empty for a worker of built-in models
 * @param slots how many jobs it runs at once; 0 when it leaves
 */
public record WorkerStatus(String workerId, List<String> models, int slots, int busy) implements Message {
    public WorkerStatus {
        Required.field(workerId, "workerId");
        Required.field(models, "models");
    }

    /** Empty, since a worker belongs to no study. */
    @Override
    @JsonProperty
    public String studyId() {
        return "";
    }
}
