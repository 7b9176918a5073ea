package io.sysrel.cli.folder;

import io.sysrel.protocol.input.CsvWriter;
import io.sysrel.protocol.result.HistoryRow;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.RunTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The CSV files of a run folder. */
public final class Tables {
    private Tables() {}

    public static String history(List<HistoryRow> history) {
        StringBuilder csv = new StringBuilder(
                "iteration,evaluations,failed,pf,beta,pfLower,pfUpper,samplingCov,surrogateError,lowestUSys,precise\n");
        for (HistoryRow row : history) {
            csv.append(CsvWriter.line(Arrays.<@Nullable Object>asList(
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
                    row.precise())));
        }
        return csv.toString();
    }

    public static String curve(List<Result.CurvePoint> curve) {
        StringBuilder csv = new StringBuilder("value,pf,pfLower,pfUpper,beta,betaLower,betaUpper\n");
        for (Result.CurvePoint point : curve) {
            csv.append(CsvWriter.line(Arrays.<@Nullable Object>asList(
                    point.value(),
                    point.pf(),
                    point.pfInterval().get(0),
                    point.pfInterval().get(1),
                    point.beta(),
                    point.betaInterval().get(0),
                    point.betaInterval().get(1))));
        }
        return csv.toString();
    }

    /** Apart from the runs' own tables, which are the same each time that a study is run. */
    static String durations(List<RunTable> tables) {
        StringBuilder csv = new StringBuilder("model,row,seconds\n");
        for (RunTable table : tables) {
            List<RunTable.Row> rows =
                    table.rows().stream().filter(row -> !row.lost()).toList();
            for (int k = 0; k < rows.size(); k++) {
                Double seconds = rows.get(k).seconds();
                if (seconds != null) {
                    csv.append(CsvWriter.line(Arrays.<@Nullable Object>asList(table.name(), k + 1, seconds)));
                }
            }
        }
        return csv.toString();
    }

    /** In the form that a model's {@code data} reads back; a crashed run has empty outputs. A lost run is left out, since it would be read back as a crash. */
    static String runs(RunTable table) {
        List<String> header = new ArrayList<>(table.inputs());
        header.addAll(table.outputs());
        for (String wanted : List.of("purpose", "iteration", "error")) {
            String column = wanted;
            while (header.stream().anyMatch(column::equalsIgnoreCase)) {
                column = "run " + column;
            }
            header.add(column);
        }
        StringBuilder csv = new StringBuilder(CsvWriter.line(header));
        for (RunTable.Row row : table.rows()) {
            if (row.lost()) {
                continue;
            }
            List<@Nullable Object> cells = new ArrayList<>();
            Arrays.stream(row.inputs()).forEach(cells::add);
            double[] outputs = row.outputs();
            for (int i = 0; i < table.outputs().size(); i++) {
                cells.add(outputs == null ? null : outputs[i]);
            }
            cells.add(row.purpose().name().toLowerCase(Locale.ROOT));
            cells.add(row.iteration());
            cells.add(row.error() == null ? null : row.error().replaceAll("\\s*\\R\\s*", " | "));
            csv.append(CsvWriter.line(cells));
        }
        return csv.toString();
    }
}
