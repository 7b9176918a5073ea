package io.sysrel.protocol.table;

import io.sysrel.protocol.input.Numbers;
import java.util.regex.Pattern;

/** The two ways to write a number in a table: {@code 1,234.5} and {@code 1.234,5}. */
enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final char grouping;
    private final Pattern grouped;

    DecimalMark(char mark, char grouping) {
        this.mark = mark;
        this.grouping = grouping;
        this.grouped = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[" + grouping + "]\\d{3})++(?:[" + mark + "]\\d*+)?");
    }

    /** The cell's number under this convention, or NaN. */
    double read(String cell) {
        if (cell.indexOf(grouping) < 0) {
            return Numbers.parse(cell.replace(mark, '.'));
        }
        String tidy = Numbers.tidy(cell);
        return grouped.matcher(tidy).matches()
                ? Numbers.parse(tidy.replace(String.valueOf(grouping), "").replace(mark, '.'))
                : Double.NaN;
    }
}
