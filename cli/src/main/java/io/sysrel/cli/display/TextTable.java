package io.sysrel.cli.display;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Indented columns of text. */
public final class TextTable {
    private TextTable() {}

    /** Its lines, without the end of the last. The first columns are aligned left, and the rest right. */
    public static String of(List<List<String>> rows, int leftAligned) {
        int[] widths = new int[rows.get(0).size()];
        rows.forEach(row ->
                Arrays.setAll(widths, k -> Math.max(widths[k], row.get(k).length())));
        StringJoiner lines = new StringJoiner("\n");
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < widths.length; k++) {
                String padding = " ".repeat(widths[k] - row.get(k).length());
                line.append("  ").append(k < leftAligned ? row.get(k) + padding : padding + row.get(k));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines.toString();
    }
}
