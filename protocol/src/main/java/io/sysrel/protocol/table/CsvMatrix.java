package io.sysrel.protocol.table;

import io.sysrel.protocol.input.BadInputException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a symmetric matrix with a row and a column for each of some names. The file may have bare numbers in the order of
 * the names, or a header that names the columns, and then perhaps a column that names the rows. One triangle may be empty.
 */
public final class CsvMatrix {
    private static final String DELIMITERS = ";\t,|";

    private CsvMatrix() {}

    /** Rows and columns are in the order of the names. */
    public static List<List<Double>> read(TableFile file, List<String> names) {
        return read(file.open(names), names);
    }

    static List<List<Double>> read(TableText source, List<String> names) {
        String file = source.place();
        CsvHeader header = bare(file, source.text(), names).orElseGet(() -> CsvHeader.find(source, names));
        CsvReader reader = new CsvReader(file, names, 0);
        List<double[]> table = reader.rows(header);
        int[] order = rowOrder(
                file,
                header,
                reader.labels().stream().map(CsvReader.Label::text).toList(),
                names);
        return IntStream.range(0, names.size())
                .mapToObj(i -> IntStream.range(0, names.size())
                        .mapToObj(j -> {
                            double own = table.get(order[i])[j];
                            double value = Double.isNaN(own) ? table.get(order[j])[i] : own;
                            if (Double.isNaN(value)) {
                                throw new BadInputException(
                                        file, "there is no number for " + names.get(i) + " and " + names.get(j));
                            }
                            return value;
                        })
                        .toList())
                .toList();
    }

    /** A header of the names themselves, if the file has no letter outside its numbers and comments. */
    private static Optional<CsvHeader> bare(String file, String text, List<String> names) {
        String numbers = text.replaceAll("(?m)^#.*", "");
        boolean headed = numbers.codePoints().anyMatch(c -> Character.isLetter(c) && "eEdD".indexOf(c) < 0)
                || Pattern.compile("(?<![\\d.,])[eEdD]").matcher(numbers).find()
                || text.lines()
                        .filter(line -> line.startsWith("#"))
                        .anyMatch(line -> new HashSet<>(List.of(line.split("[#;,|\\s]+", -1))).containsAll(names));
        if (headed) {
            return Optional.empty();
        }
        OptionalInt delimiter =
                DELIMITERS.chars().filter(c -> numbers.indexOf(c) >= 0).findFirst();
        CsvRows rows = delimiter.isPresent()
                ? new CsvRows(file, numbers, (char) delimiter.getAsInt())
                : new CsvRows(file, numbers.replaceAll("(?m)^ +", "").replaceAll(" +", ","), ',');
        return Optional.of(
                new CsvHeader(rows, names, IntStream.range(0, names.size()).toArray()));
    }

    /** For each name, the place of its row. */
    private static int[] rowOrder(String file, CsvHeader header, List<String> labels, List<String> names) {
        int[] columns = IntStream.of(header.positions()).sorted().toArray();
        int[] labelled = names.stream()
                .mapToInt(name -> CsvHeader.placeAmong(labels, name))
                .toArray();
        if (IntStream.of(labelled).anyMatch(row -> row >= 0)) {
            for (int k = 0; k < labelled.length; k++) {
                if (labelled[k] < 0) {
                    throw new BadInputException(file, "there must be exactly one row named " + names.get(k));
                }
            }
            return labelled;
        }
        if (labels.size() != names.size()) {
            throw new BadInputException(
                    file, "the matrix must have " + names.size() + " rows, one for each input; got " + labels.size());
        }
        return IntStream.of(header.positions())
                .map(position -> Arrays.binarySearch(columns, position))
                .toArray();
    }
}
