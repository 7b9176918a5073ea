package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is shown of a study, running or ended. The report and the run folder are made from this alone.
 *
 * @param version the release that started the study
 * @param startedAt milliseconds since 1970
 * @param designs one table for each thing that is learned
 * @param calledModels the runs of models that black-box limit states called, which have no design of their own
 * @param findings those of the last iteration that had any
 */
public record StudyRecord(
        String id,
        String version,
        long startedAt,
        Problem problem,
        int budget,
        Result result,
        List<HistoryRow> history,
        List<RunTable> designs,
        List<RunTable> calledModels,
        @Nullable FindingsRecord findings) {

    /** The same of a problem that is written otherwise. */
    public StudyRecord of(Problem restated) {
        return new StudyRecord(
                id, version, startedAt, restated, budget, result, history, designs, calledModels, findings);
    }

    /** All tables of runs. */
    public List<RunTable> tables() {
        return Stream.concat(calledModels.stream(), designs.stream()).toList();
    }

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
