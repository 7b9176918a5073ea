package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Design}. */
public record DesignRecord(String blackBox, List<RunRecord> runs) {

    /**
     * A run. It has crashed if it has no outputs and is not pending; the error does not travel, since no step reads it.
     *
     * @param pending written only where it is true
     * @param lost likewise
     */
    public record RunRecord(
            double[] inputs,
            double @Nullable [] outputs,
            RunPurpose purpose,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean pending,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Boolean lost) {

        static RunRecord of(Run run) {
            return new RunRecord(
                    run.inputs(),
                    run.outcome().outputsOrNull(),
                    RunPurpose.of(run.purpose()),
                    run.outcome().pending() ? true : null,
                    run.outcome().lost() ? true : null);
        }

        Run toCore() {
            Run.Outcome unanswered = Boolean.TRUE.equals(pending)
                    ? new Run.Outcome.Pending()
                    : Boolean.TRUE.equals(lost) ? new Run.Outcome.Lost("") : new Run.Outcome.Crashed("");
            return new Run(inputs, purpose.toCore(), outputs == null ? unanswered : new Run.Outcome.Completed(outputs));
        }
    }

    public static DesignRecord of(Design design) {
        return new DesignRecord(design.blackBox(), Lists.map(design.runs(), RunRecord::of));
    }

    public Design toCore() {
        return new Design(blackBox, Lists.map(runs, RunRecord::toCore));
    }
}
