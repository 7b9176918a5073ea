package io.sysrel.cli.folder;

import io.sysrel.protocol.result.HistoryRow;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import io.sysrel.protocol.table.CsvWriter;
import java.util.List;
import java.util.stream.Collectors;

/** The CSV files of a run folder. */
public final class Tables {
    private Tables() {}

    public static String history(List<HistoryRow> history) {
        StringBuilder csv = new StringBuilder(
                "iteration,evaluations,failed,pf,beta,pfLower,pfUpper,samplingCov,surrogateError,lowestUSys,precise\n");
        for (HistoryRow row : history) {
            csv.append(CsvWriter.cells(
                    row.iteration(),
                    row.evaluations().total(),
                    row.evaluations().failed(),
                    row.pf(),
                    row.beta(),
                    row.pfInterval().get(0),
                    row.pfInterval().get(1),
                    row.samplingCov(),
                    row.surrogateError(),
                    row.lowestUSys(),
                    row.precise()));
        }
        return csv.toString();
    }

    public static String curve(List<Result.CurvePoint> curve) {
        StringBuilder csv = new StringBuilder("value,pf,pfLower,pfUpper,beta,betaLower,betaUpper\n");
        for (Result.CurvePoint point : curve) {
            csv.append(CsvWriter.cells(
                    point.value(),
                    point.pf(),
                    point.pfInterval().get(0),
                    point.pfInterval().get(1),
                    point.beta(),
                    point.betaInterval().get(0),
                    point.betaInterval().get(1)));
        }
        return csv.toString();
    }

    /** Apart from the runs' own tables, which are the same each time that a study is run. */
    static String durations(List<RunTable> tables) {
        StringBuilder csv = new StringBuilder("model,row,seconds\n");
        for (RunTable table : tables) {
            List<RunTable.Row> rows = table.answered();
            for (int k = 0; k < rows.size(); k++) {
                Double seconds = rows.get(k).seconds();
                if (seconds != null) {
                    csv.append(CsvWriter.cells(table.name(), k + 1, seconds));
                }
            }
        }
        return csv.toString();
    }

    /** In the form that a model's {@code data} reads back. */
    static String runs(RunTable table) {
        var error = new RunSheet.Column(
                "error", row -> row.error() == null ? null : row.error().replaceAll("\\s*\\R\\s*", " | "));
        RunSheet sheet = RunSheet.of(table, List.of(RunSheet.Column.PURPOSE, RunSheet.Column.ITERATION, error));
        return CsvWriter.line(sheet.header())
                + sheet.rows().stream().map(CsvWriter::line).collect(Collectors.joining());
    }
}
