package io.sysrel.protocol.table;

import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The row of a CSV file that names the wanted columns. Finding it settles the delimiter too.
 *
 * @param rows positioned just below the header
 * @param positions of each wanted column among the cells
 */
record CsvHeader(CsvRows rows, List<String> cells, int[] positions) {

    private static final int ROWS_SEARCHED = 1000;
    private static final Pattern DECORATION = Pattern.compile("[ _]|\\[[^\\]]*]$|\\([^)]*\\)$");

    private static final String UNIT =
            "(?:[kMGcmµμ]?(?:m|g|s|N|Nm|Pa|J|W|Hz|V|A)|K|°[CF]?|deg|rad|h|t|in|ft|lbf?|kips?|[kp]si|bar)(?:\\^?\\d|[²³])?";

    /** Only what is plainly a unit, so that a first row of bad data is refused and not skipped. */
    private static final Pattern UNITS =
            Pattern.compile("-|%|[\\[(][^\\d].*[\\])]|" + UNIT + "(?:[/*·]" + UNIT + "){0,4}");

    /** Whether a row gives the units of the wanted columns. */
    boolean isUnits(List<String> row) {
        List<String> given = IntStream.of(positions)
                .filter(position -> position < row.size())
                .mapToObj(row::get)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return !given.isEmpty() && given.stream().allMatch(UNITS.asMatchPredicate());
    }

    static boolean isIn(TableText table, List<String> wanted) {
        try {
            var unused = find(table, wanted);
            return true;
        } catch (BadInputException absent) {
            return false;
        }
    }

    static CsvHeader find(TableText table, List<String> wanted) {
        String file = table.place();
        Map<String, Long> alike =
                wanted.stream().collect(Collectors.groupingBy(CsvHeader::loose, Collectors.counting()));
        Set<String> exactOnly = wanted.stream()
                .filter(name -> alike.getOrDefault(loose(name), 0L) > 1)
                .collect(Collectors.toSet());
        List<String> keys = wanted.stream().map(CsvHeader::loose).toList();
        List<String> closest = List.of();
        List<String> fewestAbsent = wanted;
        int closestLine = 1;
        for (int d = 0; d < table.delimiters().length(); d++) {
            CsvRows rows = new CsvRows(file, table.text(), table.delimiters().charAt(d));
            for (int searched = 0; searched < ROWS_SEARCHED && rows.hasNext(); searched++) {
                List<String> cells = rows.next();
                Map<String, List<Integer>> exact = positions(cells, label -> label);
                Map<String, List<Integer>> loose = positions(cells, CsvHeader::loose);
                List<String> absent = new ArrayList<>();
                List<List<Integer>> found = new ArrayList<>();
                for (int k = 0; k < wanted.size(); k++) {
                    String name = wanted.get(k);
                    List<Integer> near =
                            exactOnly.contains(name) ? List.of() : loose.getOrDefault(keys.get(k), List.of());
                    found.add(exact.getOrDefault(name, near));
                    if (found.get(k).isEmpty()) {
                        absent.add(name);
                    }
                }
                if (absent.isEmpty()) {
                    return of(file, rows, cells, wanted, found);
                }
                if (absent.size() < fewestAbsent.size()
                        || (absent.size() == fewestAbsent.size() && searched == 0 && cells.size() > closest.size())) {
                    fewestAbsent = absent;
                    closest = cells;
                    closestLine = rows.line();
                }
            }
        }
        throw missing(
                file,
                closestLine,
                closest.stream().filter(cell -> !wanted.contains(cell)).toList(),
                fewestAbsent);
    }

    private static CsvHeader of(
            String file, CsvRows rows, List<String> cells, List<String> wanted, List<List<Integer>> found) {
        for (int k = 0; k < wanted.size(); k++) {
            if (found.get(k).size() > 1) {
                throw new BadInputException(file, rows.line(), "", "two columns are named '" + wanted.get(k) + "'");
            }
        }
        return new CsvHeader(
                rows, cells, found.stream().mapToInt(only -> only.get(0)).toArray());
    }

    private static Map<String, List<Integer>> positions(List<String> cells, UnaryOperator<String> key) {
        return IntStream.range(0, cells.size())
                .filter(i -> cells.get(i).length() <= 2 * Limits.NAME_LENGTH)
                .boxed()
                .collect(Collectors.groupingBy(i -> key.apply(label(cells, i))));
    }

    /** The place of the only label that is this name, or failing that is like it; -1 if there is no such one. */
    static int placeAmong(List<String> labels, String name) {
        int[] exact = IntStream.range(0, labels.size())
                .filter(k -> labels.get(k).equals(name))
                .toArray();
        int[] found = exact.length > 0
                ? exact
                : IntStream.range(0, labels.size())
                        .filter(k -> loose(labels.get(k)).equals(loose(name)))
                        .toArray();
        return found.length == 1 ? found[0] : -1;
    }

    /** A label without what rarely tells columns apart: letter case, spaces, underscores and a unit in brackets. */
    private static String loose(String label) {
        return DECORATION.matcher(Numbers.tidy(label)).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A cell without the apostrophe that keeps it from being a formula, or the # that NumPy puts before a header. */
    private static String label(List<String> cells, int index) {
        String cell = cells.get(index);
        if (cell.length() > 1 && cell.charAt(0) == '\'' && CsvWriter.FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0) {
            return cell.substring(1);
        }
        return index == 0 && cell.startsWith("# ") ? cell.substring(2) : cell;
    }

    private static BadInputException missing(String file, int line, List<String> spare, List<String> absent) {
        String hint = Wording.nearest(
                        absent.get(0),
                        spare.stream()
                                .filter(cell -> cell.length() <= Limits.NAME_LENGTH)
                                .toList())
                .map(near -> "; is '" + near + "' a misspelling of '" + absent.get(0) + "'?")
                .orElse("");
        return new BadInputException(
                file, line, "", "the header has no column for " + String.join(", ", absent) + hint);
    }
}
