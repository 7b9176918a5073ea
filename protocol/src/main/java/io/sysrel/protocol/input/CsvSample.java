package io.sysrel.protocol.input;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads one column of measurements, which a spreadsheet often ends with their total, mean or spread. */
public final class CsvSample {

    private static final Pattern SUMMARY = Pattern.compile(
            "(grand |sub-?)?totals?|sum(me)?|mean( value)?|average|avg|median|std|sd|std?\\.? ?dev|standard deviation"
                    + "|variance|co?v|min(imum)?|max(imum)?|count|mittel(wert)?|moyenne",
            Pattern.CASE_INSENSITIVE);

    private CsvSample() {}

    /** The value in each row; NaN where its cell is empty or not finite. */
    public static double[] read(Path file, String column) {
        return read(file.toString(), TextFiles.read(file, Limits.CSV_BYTES), column);
    }

    static double[] read(String file, String text, String column) {
        CsvReader reader = new CsvReader(file, List.of(column), 0);
        double[] values = reader.rows(CsvHeader.find(file, text, List.of(column))).stream()
                .mapToDouble(row -> row[0])
                .toArray();
        for (int k = 0; k < values.length; k++) {
            CsvReader.Label label = reader.labels().get(k);
            if (Double.isFinite(values[k])
                    && SUMMARY.matcher(label.text().replaceFirst("[.:]$", "")).matches()) {
                throw new BadInputException(
                        file,
                        label.line(),
                        "column " + column,
                        "the row '" + label.text()
                                + "' looks like a summary, not a measurement; delete it, or start it with #");
            }
        }
        return values;
    }
}
