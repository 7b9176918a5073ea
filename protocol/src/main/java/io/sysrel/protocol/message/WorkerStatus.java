package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker's regular sign of life, busy or not.
 *
 * @param models the external models that it serves; empty for a worker of built-in models
 * @param slots how many jobs it runs at once; 0 when it leaves or can take no jobs
 * @param obstacle what keeps it from taking jobs, with the remedy; absent if nothing does
 */
public record WorkerStatus(
        String workerId,
        List<String> models,
        int slots,
        int busy,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String obstacle)
        implements Message {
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
