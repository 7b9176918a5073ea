package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.protocol.learning.RunPurpose;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The runs of one model or black-box limit state, in the order of their requests. */
public record RunTable(String name, List<String> inputs, List<String> outputs, List<Row> rows) {
    /**
     * One run. A crashed one has an error in place of outputs.
     *
     * @param iteration the first iteration that used it; 0 for a row of {@code data}
     * @param lost whether no worker ever answered
     * @param digest that of the model which made it, if that is known
     */
    public record Row(
            double[] inputs,
            double @Nullable [] outputs,
            RunPurpose purpose,
            int iteration,
            @Nullable String error,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean lost,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String digest) {}
}
