package io.sysrel.protocol.table;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads named columns of numbers from CSV as spreadsheets and scripts save it, and refuses what could be read two ways. */
public final class CsvReader {

    private static final Set<String> NO_VALUE = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null");

    private final String file;
    private final List<String> names;
    private final int required;
    private final List<Ambiguous> ambiguous = new ArrayList<>();
    private final List<Label> labels = new ArrayList<>();
    private @Nullable DecimalMark mark;
    private boolean mixed;

    /** A cell such as 1,234, which waits for the rest of the file to show its decimal mark. */
    private record Ambiguous(double[] row, int column, String cell, int line) {}

    /** A row's first cell outside the wanted columns that is not empty; or no text. */
    record Label(String text, int line) {}

    CsvReader(String file, List<String> names, int required) {
        this.file = file;
        this.names = names;
        this.required = required;
    }

    /**
     * The rows of a file, with the values of the required columns and then the nullable ones.
     *
     * @param nullable columns that must exist, but whose cells may be empty or not finite; those read as NaN
     */
    public static List<double[]> read(TableFile file, List<String> required, List<String> nullable) {
        return read(
                file.open(Stream.concat(required.stream(), nullable.stream()).toList()), required, nullable);
    }

    /** The cells of the header that names the given columns. */
    public static List<String> header(TableFile file, List<String> columns) {
        return CsvHeader.find(file.open(columns), columns).cells();
    }

    /** Rows with a value for each of these columns. */
    public record Table(List<String> columns, List<double[]> rows) {}

    /** The required columns, and then those of the optional ones that the file has. */
    public static Table table(TableFile file, List<String> required, List<String> optional) {
        TableText text = file.open(required);
        List<String> others = CsvHeader.find(text, required).cells().stream()
                .filter(cell -> !required.contains(cell))
                .toList();
        List<String> columns = new ArrayList<>(required);
        optional.stream()
                .filter(name -> CsvHeader.placeAmong(others, name) >= 0)
                .forEach(columns::add);
        return new Table(columns, read(text, columns, List.of()));
    }

    static List<double[]> read(TableText text, List<String> required, List<String> nullable) {
        List<String> names = new ArrayList<>(required);
        names.addAll(nullable);
        return new CsvReader(text.place(), names, required.size()).rows(CsvHeader.find(text, names));
    }

    /** One for each row that was read. */
    List<Label> labels() {
        return labels;
    }

    List<double[]> rows(CsvHeader header) {
        return rows(header, cells -> cells);
    }

    /** @param prepared sees the cells of each row of data, and gives those that are to be read */
    List<double[]> rows(CsvHeader header, UnaryOperator<List<String>> prepared) {
        List<double[]> rows = new ArrayList<>();
        CsvRows source = header.rows();
        BitSet wanted = new BitSet();
        IntStream.of(header.positions()).forEach(wanted::set);
        while (source.hasNext()) {
            List<String> cells = source.next();
            if (cells.isEmpty() || cells.equals(header.cells()) || isComment(cells)) {
                continue;
            }
            if (rows.isEmpty() && header.isUnits(cells)) {
                continue;
            }
            if (cells.size() > header.cells().size()) {
                throw new BadInputException(
                        file,
                        source.line(),
                        "",
                        "this row has " + cells.size() + " cells but the header has "
                                + header.cells().size() + "; with decimal commas, separate the cells by semicolons");
            }
            if ((rows.size() + 1L) * (names.size() + 2) > Limits.CSV_CELLS) {
                throw new BadInputException(
                        file, source.line(), "", "too many rows: the limit is about " + Limits.CSV_CELLS + " cells");
            }
            List<String> numbers = prepared.apply(cells);
            double[] row = new double[names.size()];
            for (int k = 0; k < row.length; k++) {
                int position = header.positions()[k];
                row[k] = number(row, k, position < numbers.size() ? numbers.get(position) : "", source.line());
            }
            rows.add(row);
            labels.add(new Label(
                    IntStream.range(0, cells.size())
                            .filter(k -> !wanted.get(k) && !cells.get(k).isEmpty())
                            .mapToObj(cells::get)
                            .findFirst()
                            .orElse(""),
                    source.line()));
        }
        ambiguous.forEach(
                cell -> resolve(cell, source.delimiter(), header.cells().size()));
        return rows;
    }

    /** A spreadsheet's errors, such as #DIV/0!, start like a comment but stand where a number was meant. */
    private static boolean isComment(List<String> cells) {
        return cells.get(0).startsWith("#") && !cells.get(0).matches("#(?:[A-Z/0]+[!?]?|#+|\\d+)");
    }

    private double number(double[] row, int column, String cell, int line) {
        double point = DecimalMark.POINT.read(cell);
        double comma = DecimalMark.COMMA.read(cell);
        if (!Double.isFinite(point) && !Double.isFinite(comma)) {
            if (column >= required && (Double.isInfinite(point) || NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)))) {
                return Double.NaN;
            }
            throw error(line, column, cell.isEmpty() ? "is empty" : "must be a finite number; got '" + cell + "'");
        }
        if (Double.isFinite(point) && Double.isFinite(comma)) {
            if (point != comma) {
                ambiguous.add(new Ambiguous(row, column, cell, line));
            }
            return point;
        }
        DecimalMark seen = Double.isFinite(point) ? DecimalMark.POINT : DecimalMark.COMMA;
        if (mark == null) {
            mark = seen;
        } else if (mark != seen) {
            mixed = true;
        }
        return seen == DecimalMark.POINT ? point : comma;
    }

    /** With nothing else to go by, semicolons go with decimal commas, and other delimiters with decimal points. */
    private void resolve(Ambiguous cell, char delimiter, int columns) {
        boolean hasComma = cell.cell.contains(",");
        if (mixed || (mark == null && hasComma != (delimiter == ';' && columns > 1))) {
            throw error(
                    cell.line,
                    cell.column,
                    "'" + cell.cell + "' could have a decimal mark or a thousands separator; save the file with commas"
                            + " between cells, decimal points and no thousands separators");
        }
        DecimalMark chosen = mark != null ? mark : hasComma ? DecimalMark.COMMA : DecimalMark.POINT;
        cell.row[cell.column] = chosen.read(cell.cell);
    }

    private BadInputException error(int line, int column, String rule) {
        return new BadInputException(file, line, "column " + names.get(column), rule);
    }
}
