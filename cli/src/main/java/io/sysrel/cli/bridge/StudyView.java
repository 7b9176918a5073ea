package io.sysrel.cli.bridge;

import io.sysrel.cli.display.ResultText;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.folder.RunSheet;
import io.sysrel.cli.folder.Tables;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudySummary;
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
        @Nullable String submittedBy,
        String summary,
        @Nullable String folder,
        String history,
        @Nullable String curve,
        List<Runs> evaluations) {

    /** Those of one black box. */
    record Runs(String name, List<String> inputs, List<String> outputs, RunSheet sheet) {

        private static final List<RunSheet.Column> COLUMNS = List.of(
                RunSheet.Column.PURPOSE,
                RunSheet.Column.ITERATION,
                new RunSheet.Column("seconds", RunTable.Row::seconds),
                new RunSheet.Column("error", RunTable.Row::error));

        static Runs of(RunTable table) {
            return new Runs(table.name(), table.inputs(), table.outputs(), RunSheet.of(table, COLUMNS));
        }
    }

    static StudyView of(StudyRecord record, RunFolder folder) {
        return of(record, null, folder.path().toString(), "");
    }

    /** One that has been fetched from its server into a folder. */
    static StudyView fetched(StudyRecord record, StudySummary study, RunFolder folder) {
        return of(record, study.submittedBy(), folder.path().toString(), "");
    }

    /** One that is still on its server, which says what it is doing. */
    static StudyView onServer(StudyRecord record, StudySummary study) {
        return of(record, study.submittedBy(), null, study.activity());
    }

    private static StudyView of(
            StudyRecord record, @Nullable String submittedBy, @Nullable String folder, String activity) {
        List<Result.CurvePoint> curve = record.result().curve();
        return new StudyView(
                record.result(),
                record.startedAt(),
                submittedBy,
                ResultText.of(record.result(), activity),
                folder,
                Tables.history(record.history()),
                curve == null ? null : Tables.curve(curve),
                record.tables().stream().map(Runs::of).toList());
    }
}
