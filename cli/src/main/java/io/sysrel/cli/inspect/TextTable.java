package io.sysrel.cli.inspect;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Indented columns of text, the first few aligned left and the rest right. */
final class TextTable {

    private static final MathContext DIGITS = new MathContext(6);

    private final int leftAligned;
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(int leftAligned) {
        this.leftAligned = leftAligned;
    }

    /** Six significant digits, with an exponent only where it saves room. */
    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        double size = Math.abs(rounded.doubleValue());
        return size == 0 || (size >= 1e-4 && size < 1e6)
                ? rounded.toPlainString()
                : String.format(Locale.ROOT, "%.5e", value).replaceFirst("\\.?0*e\\+?(-?)0?", "e$1");
    }

    void add(List<String> row) {
        rows.add(row);
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int k = 0; k < row.size(); k++) {
                widths[k] = Math.max(widths[k], row.get(k).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int k = 0; k < row.size(); k++) {
                String padding = " ".repeat(widths[k] - row.get(k).length());
                line.append("  ").append(k < leftAligned ? row.get(k) + padding : padding + row.get(k));
            }
            text.append(line.toString().stripTrailing()).append(System.lineSeparator());
        }
        return text.toString();
    }
}
