package io.sysrel.protocol.table;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Numbers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column of measurements, which a spreadsheet often ends with their total, mean or spread.
 *
 * @param source the column and its file, in words
 * @param readings without the cells that are empty or not finite, of which there are {@code skipped}
 * @param countLike another column that seems to say how often each was seen; null if there is none
 */
public record CsvSample(
        String source,
        List<Reading> readings,
        int skipped,
        @Nullable String countLike) {
    private static final Pattern SUMMARY = Pattern.compile(
            "(grand |sub-?)?totals?|sum(me)?|mean( value)?|average|avg|median|std|sd|std?\\.? ?dev|standard deviation"
                    + "|variance|co?v|min(imum)?|max(imum)?|count|mittel(wert)?|moyenne",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern COUNT_HEADING = Pattern.compile(
            "(?iu)n|(?:.*[\\W_])?(?:counts?|freq(?:uency|uencies)?|occurr[ae]nces|obs(?:ervations)?|percent(?:age)?|number|tally|qty|quantity"
                    + "|anzahl|häufigkeit|effectif)(?:[\\W_].*)?");

    private static final Pattern BOUND = Pattern.compile("(?:[<>]=?|[≤≥＜＞])\\s*+(?=[-+.,\\d\\u2212])");

    /** Fewer values than this may rise in even steps by chance. */
    private static final int FEWEST_CLASSES = 5;

    /**
     * A measurement that was seen so many times.
     *
     * @param side 0 if it is exact; 1 or -1 if the true value is only known to lie above or below it
     */
    public record Reading(double value, int side, double count) {
        /** From a number and the sign before it, which may be empty. A bound that counts too lies just inside the next double. */
        public static Reading of(String bound, double value, double count) {
            int side = bound.isEmpty() ? 0 : bound.matches("[<≤＜].*") ? -1 : 1;
            return new Reading(
                    bound.matches("(?s).=.*|[≤≥].*") ? Math.nextAfter(value, -side * Double.MAX_VALUE) : value,
                    side,
                    count);
        }
    }

    /** The sign, such as {@code >}, with which a censored value begins; empty for any other text. */
    public static String bound(String cell) {
        Matcher bound = BOUND.matcher(cell);
        return bound.lookingAt() ? bound.group() : "";
    }

    /** Reads one column. Another, {@code counts}, may say how often each value was seen. */
    public static CsvSample read(TableFile file, String column, @Nullable String counts) {
        return read(file.open(columns(column, counts)), column, counts);
    }

    private static List<String> columns(String column, @Nullable String counts) {
        return counts == null ? List.of(column) : List.of(column, counts);
    }

    static CsvSample read(TableText table, String column, @Nullable String counts) {
        CsvHeader header = CsvHeader.find(table, columns(column, counts));
        CsvReader reader = new CsvReader(table.place(), columns(column, counts), 0);
        int position = header.positions()[0];
        List<String> bounds = new ArrayList<>();
        List<Neighbour> others = new ArrayList<>();
        IntStream.range(0, header.cells().size()).filter(k -> k != position).forEach(k -> others.add(new Neighbour(k)));
        List<double[]> rows = reader.rows(header, cells -> {
            String bound = position < cells.size() ? bound(cells.get(position)) : "";
            bounds.add(bound);
            others.removeIf(other -> !other.goesOn(cells));
            List<String> bare = new ArrayList<>(cells);
            if (!bound.isEmpty()) {
                bare.set(position, cells.get(position).substring(bound.length()));
            }
            return bare;
        });
        List<Reading> readings = new ArrayList<>();
        for (int k = 0; k < rows.size(); k++) {
            CsvReader.Label label = reader.labels().get(k);
            double count = counts == null ? 1 : rows.get(k)[1];
            if (!Double.isFinite(rows.get(k)[0])) {
                continue;
            }
            refuseSummary(table, column, label);
            if (!(count >= 0)) {
                throw new BadInputException(
                        table.place(), label.line(), "column " + counts, "must be a count of zero or more");
            }
            readings.add(Reading.of(bounds.get(k), rows.get(k)[0], count));
        }
        return new CsvSample(
                "column " + column + " of " + (table.sheet() == null ? "" : "sheet " + table.sheet() + " of ")
                        + Path.of(table.file()).getFileName(),
                readings,
                rows.size() - readings.size(),
                counts != null ? null : countLike(header, others, readings));
    }

    /** The values of a column in which each must be exact, and none may be missing. */
    public static List<Double> exact(TableFile file, String column) {
        List<String> columns = List.of(column);
        TableText table = file.open(columns);
        CsvReader reader = new CsvReader(table.place(), columns, 1);
        List<double[]> rows = reader.rows(CsvHeader.find(table, columns));
        reader.labels().forEach(label -> refuseSummary(table, column, label));
        return rows.stream().map(row -> row[0]).toList();
    }

    private static void refuseSummary(TableText table, String column, CsvReader.Label label) {
        if (SUMMARY.matcher(label.text().replaceFirst("[.:]$", "")).matches()) {
            throw new BadInputException(
                    table.place(),
                    label.line(),
                    "column " + column,
                    "the row '" + label.text()
                            + "' looks like a summary, not a measurement; delete it, or start it with #");
        }
    }

    /** A column looks like counts by its heading, or if it has whole numbers beside what may be the midpoints of classes. */
    private static @Nullable String countLike(CsvHeader header, List<Neighbour> others, List<Reading> readings) {
        DoubleSummaryStatistics steps = IntStream.range(1, readings.size())
                .mapToDouble(k -> readings.get(k).value() - readings.get(k - 1).value())
                .summaryStatistics();
        boolean rising = readings.size() >= FEWEST_CLASSES && steps.getMin() > 0;
        boolean even = steps.getMax() < (1 + 1e-6) * steps.getMin();
        for (Neighbour other : others) {
            String heading = header.cells().get(other.position);
            boolean classes = rising && other.whole && (even || other.turns == 1);
            if (other.irregular
                    && heading.length() <= Limits.NAME_LENGTH
                    && (classes || COUNT_HEADING.matcher(heading).matches())) {
                return heading;
            }
        }
        return null;
    }

    /** Follows another column for as long as it holds numbers that are not negative. */
    private static final class Neighbour {
        final int position;
        boolean whole = true;

        /** Serial numbers and years rise by one, and are no counts. */
        boolean irregular;

        /** From rising to falling or back. A histogram mostly has one. */
        int turns;

        private double last = Double.NaN;
        private double step;

        Neighbour(int position) {
            this.position = position;
        }

        boolean goesOn(List<String> cells) {
            String cell = position < cells.size() ? cells.get(position) : "";
            double value = cell.isEmpty() ? 0 : Numbers.parse(cell.replace(",", ""));
            whole &= value == Math.rint(value);
            irregular |= value < last || value > last + 1;
            turns += (value - last) * step < 0 ? 1 : 0;
            step = value == last ? step : value - last;
            last = value;
            return value >= 0;
        }
    }
}
