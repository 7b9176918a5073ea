package io.sysrel.protocol.input;

import java.util.ArrayList;
import java.util.List;

/** Walks through the rows of CSV text, with quoting as in RFC 4180. A quote that is never closed is an ordinary mark. */
final class CsvRows {

    private final String file;
    private final String text;
    private final char delimiter;
    private int offset;
    private int nextLine = 1;
    private int line;

    CsvRows(String file, String text, char delimiter) {
        this.file = file;
        this.text = text;
        this.delimiter = delimiter;
    }

    char delimiter() {
        return delimiter;
    }

    boolean hasNext() {
        return offset < text.length();
    }

    /** The line on which the last row began. */
    int line() {
        return line;
    }

    /** The next row's cells, trimmed, without the empty ones at its end. */
    List<String> next() {
        line = nextLine++;
        List<String> cells = new ArrayList<>();
        do {
            cells.add(cell());
            if (cells.size() > Limits.CSV_COLUMNS) {
                throw new BadInputException(file, line, "", "a row may have at most " + Limits.CSV_COLUMNS + " cells");
            }
        } while (offset < text.length() && text.charAt(offset++) == delimiter);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private String cell() {
        int start = skipSpaces(offset);
        if (start < text.length() && text.charAt(start) == '"') {
            int close = text.indexOf('"', start + 1);
            while (close >= 0 && text.startsWith("\"\"", close)) {
                close = text.indexOf('"', close + 2);
            }
            if (close >= 0 && endsCell(skipSpaces(close + 1))) {
                String quoted = text.substring(start + 1, close);
                nextLine += (int) quoted.chars().filter(c -> c == '\n').count();
                offset = skipSpaces(close + 1);
                return trim(quoted.replace("\"\"", "\""));
            }
        }
        while (!endsCell(offset)) {
            offset++;
        }
        return trim(text.substring(start, offset));
    }

    private boolean endsCell(int at) {
        return at >= text.length() || text.charAt(at) == delimiter || text.charAt(at) == '\n';
    }

    private int skipSpaces(int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    private static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isBlank(cell.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(cell.charAt(end - 1))) {
            end--;
        }
        return cell.substring(start, end);
    }

    private static boolean isBlank(char c) {
        return Character.isSpaceChar(c) || Character.isWhitespace(c) || c == '\u200b' || c == '\ufeff';
    }
}
