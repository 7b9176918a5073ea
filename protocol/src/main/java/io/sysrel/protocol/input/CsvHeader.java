package io.sysrel.protocol.input;

import io.sysrel.core.internal.formula.Names;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The row of a CSV file that names the wanted columns. Finding it settles the delimiter too.
 *
 * @param rows positioned just below the header
 * @param positions of each wanted column among the cells
 */
record CsvHeader(CsvRows rows, List<String> cells, int[] positions) {

    /** The semicolon comes first, so that the decimal commas of a file with one column stay whole. */
    private static final String DELIMITERS = ";,\t|";

    private static final int ROWS_SEARCHED = 1000;

    static CsvHeader find(String file, String text, List<String> wanted) {
        List<String> closest = List.of();
        int closestLine = 1;
        long mostFound = -1;
        for (int d = 0; d < DELIMITERS.length(); d++) {
            CsvRows rows = new CsvRows(file, text, DELIMITERS.charAt(d));
            for (int searched = 0; searched < ROWS_SEARCHED && rows.hasNext(); searched++) {
                List<String> cells = rows.next();
                long found = wanted.stream()
                        .filter(name -> matches(cells, name, wanted).length > 0)
                        .count();
                if (found == wanted.size()) {
                    return of(file, rows, cells, wanted);
                }
                if (found > mostFound || (found == mostFound && searched == 0 && cells.size() > closest.size())) {
                    mostFound = found;
                    closest = cells;
                    closestLine = rows.line();
                }
            }
        }
        throw missing(file, closestLine, closest, wanted);
    }

    private static CsvHeader of(String file, CsvRows rows, List<String> cells, List<String> wanted) {
        int[] positions = new int[wanted.size()];
        for (int k = 0; k < positions.length; k++) {
            int[] matches = matches(cells, wanted.get(k), wanted);
            if (matches.length > 1) {
                throw new BadInputException(file, rows.line(), "", "two columns are named '" + wanted.get(k) + "'");
            }
            positions[k] = matches[0];
        }
        return new CsvHeader(rows, cells, positions);
    }

    /** Letter case matters only where it tells two columns apart. */
    private static int[] matches(List<String> cells, String name, List<String> wanted) {
        int[] alike = IntStream.range(0, cells.size())
                .filter(i -> label(cells, i).equalsIgnoreCase(name))
                .toArray();
        int[] exact =
                IntStream.of(alike).filter(i -> label(cells, i).equals(name)).toArray();
        boolean caseMatters = alike.length > 0
                && wanted.stream().filter(name::equalsIgnoreCase).count() > 1;
        return exact.length > 0 || caseMatters ? exact : alike;
    }

    /** A cell without the apostrophe that keeps it from being a formula, or the # that NumPy puts before a header. */
    private static String label(List<String> cells, int index) {
        String cell = cells.get(index);
        if (cell.length() > 1 && cell.charAt(0) == '\'' && CsvWriter.FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0) {
            return cell.substring(1);
        }
        return index == 0 && cell.startsWith("# ") ? cell.substring(2) : cell;
    }

    private static BadInputException missing(String file, int line, List<String> cells, List<String> wanted) {
        List<String> absent = wanted.stream()
                .filter(name -> matches(cells, name, wanted).length == 0)
                .toList();
        List<String> spare =
                cells.stream().filter(cell -> !wanted.contains(cell)).toList();
        String hint = Names.nearest(absent.get(0), spare)
                .map(near -> "; is '" + near + "' a misspelling of '" + absent.get(0) + "'?")
                .orElse("");
        return new BadInputException(
                file, line, "", "the header has no column for " + String.join(", ", absent) + hint);
    }
}
