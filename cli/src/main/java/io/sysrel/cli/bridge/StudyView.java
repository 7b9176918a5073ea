package io.sysrel.cli.bridge;

import io.sysrel.cli.display.ResultText;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.folder.Tables;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as Python's {@code Result} holds it. The history and the curve are CSV, as in the run folder.
 *
 * @param summary as the command prints it
 */
record StudyView(
        Result result,
        long startedAt,
        String summary,
        @Nullable String folder,
        String history,
        @Nullable String curve,
        List<RunTable> evaluations) {
    static StudyView of(StudyRecord record, @Nullable RunFolder folder) {
        List<Result.CurvePoint> curve = record.result().curve();
        return new StudyView(
                record.result(),
                record.startedAt(),
                ResultText.of(record.result()),
                folder == null ? null : folder.path().toString(),
                Tables.history(record.history()),
                curve == null ? null : Tables.curve(curve),
                record.tables());
    }
}
