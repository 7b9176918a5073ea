package io.sysrel.protocol.table;

import io.sysrel.protocol.input.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens safely and that reads back to the last digit. */
public final class CsvWriter {

    /** A spreadsheet takes a cell that starts with one of these for a formula. */
    static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvWriter() {}

    /** One line with its line end. Numbers have full precision, null is an empty cell, and anything else is text. */
    public static String line(List<? extends @Nullable Object> cells) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Object cell : cells) {
            if (cell instanceof Double number) {
                line.add(Numbers.format(number));
            } else {
                line.add(cell == null ? "" : cell instanceof Number ? cell.toString() : text(cell.toString()));
            }
        }
        return line.toString();
    }

    /** The same of these cells. */
    public static String cells(@Nullable Object... cells) {
        return line(Arrays.asList(cells));
    }

    /** One line of numbers. */
    public static String line(double[] numbers) {
        return line(Arrays.stream(numbers).boxed().toList());
    }

    private static String text(String text) {
        String start = text.stripLeading();
        String safe = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> ",;\"\n\r\t".indexOf(c) >= 0) ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
