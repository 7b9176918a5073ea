package io.sysrel.worker.model.listing;

import io.sysrel.protocol.input.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A row that the pattern has matched, as the model for the lines near it that it has not. */
final class MatchedRow {
    /**
     * A line as it would be if it were printed like the matched row.
     *
     * @param anywhere whether it is a row wherever it stands, and not only next to others
     * @param value that of the output's field, if its spelling alone sets the line apart; otherwise NaN
     */
    record Mended(String line, boolean anywhere, double value) {}

    /** A decimal that fills its field. Basic marks one that is too wide with a percent sign. */
    private static final Pattern FILLED = Pattern.compile("%?([-+]?\\d++\\.\\d)");

    private final Listing listing;
    private final Found found;
    private final int lineStart;
    private final Row row;
    private final int captured;

    /** For each field, once asked, whether the pattern takes any value there. Others select rows, as a node's number does. */
    private final Map<Integer, Boolean> free = new HashMap<>();

    MatchedRow(Listing listing, Found found) {
        this.listing = listing;
        this.found = found;
        lineStart = FileText.lineStart(listing.text(), found.from());
        String line = listing.lineAt(found.from());
        // Commas that the capture ends or begins at separate fields.
        Row grouped = Row.grouped(line);
        int place = grouped.fieldAt(found.from() - lineStart);
        row = place < grouped.size() && grouped.get(place).text().contains(",") ? Row.of(line) : grouped;
        captured = row.fieldAt(found.from() - lineStart);
    }

    boolean labelled() {
        return row.has(Row.Kind.WORD);
    }

    /** Empty unless the line looks like this row. */
    Optional<Mended> mend(String line) {
        if (captured >= row.size() || line.isBlank()) {
            return Optional.empty();
        }
        Row plain = Row.of(line);
        return Stream.<Supplier<Optional<Row>>>of(
                        () -> row.columnsOf(line),
                        () -> Optional.of(plain),
                        () -> line.contains(",") || line.contains("'")
                                ? Optional.of(Row.grouped(line))
                                : Optional.empty())
                .flatMap(split -> split.get().stream())
                .filter(this::looksAlike)
                .findFirst()
                .map(this::mended);
    }

    /**
     * A line with a blank wherever a decimal runs into its neighbour just where a field of this row ends. That finds a row of
     * the same table even if its labels or blank cells differ. Empty if there is no such place.
     */
    Optional<String> pryApart(String line) {
        StringBuilder apart = new StringBuilder(line);
        for (int k = row.size() - 1; k > 0; k--) {
            int edge = row.get(k - 1).end();
            if (row.gap(k).isEmpty() || edge >= line.length() || Character.isWhitespace(line.charAt(edge - 1))) {
                continue;
            }
            Matcher filled = FILLED.matcher(line).region(edge, line.length());
            String word = line.substring(line.lastIndexOf(' ', edge) + 1).split("\\s", 2)[0];
            if (filled.lookingAt() && !Double.isFinite(Numbers.parsePrinted(word))) {
                apart.replace(edge, filled.start(1), " ");
            }
        }
        return Optional.of(apart.toString()).filter(other -> !other.equals(line));
    }

    /** It has this row's fields, then perhaps a remark, and most of its numbers are numbers or overflows. */
    private boolean looksAlike(Row other) {
        if (other.size() < row.size()
                || (other.size() > row.size()
                        && other.get(row.size()).kind() != Row.Kind.STARS
                        && other.get(row.size()).standsForNumber())) {
            return false;
        }
        int numbers = 0;
        int alike = 0;
        for (int k = 0; k < row.size(); k++) {
            if (row.get(k).isNumber()) {
                numbers++;
                alike += other.get(k).standsForNumber() ? 1 : 0;
            } else if (other.get(k).isNumber() && !row.get(k).standsForNumber()) {
                return false;
            }
        }
        // Whole numbers alone are a count or a heading, where the table has decimals.
        boolean heading = !labelled()
                && row.has(Row.Kind.REAL)
                && other.fields().stream().allMatch(field -> field.kind() == Row.Kind.WHOLE);
        return 2 * alike > numbers && !heading && !isBanner(other);
    }

    /** Stars alone are overflows only if they fill this row's fields, none of which holds a whole number. */
    private boolean isBanner(Row other) {
        if (other.fields().stream().anyMatch(field -> field.kind() != Row.Kind.STARS)) {
            return false;
        }
        if (row.size() == 1 && row.gap(0).isEmpty()) {
            return other.size() > 1 || other.get(0).text().length() > NonNumbers.WIDEST_FIELD;
        }
        return (row.size() > 1 && row.has(Row.Kind.WHOLE))
                || other.get(other.size() - 1).end() != row.get(row.size() - 1).end();
    }

    private Mended mended(Row other) {
        StringBuilder line = new StringBuilder();
        boolean touching = false;
        boolean respelled = false;
        boolean sameWords = labelled();
        boolean allNumbers = true;
        boolean aligned = true;
        for (int k = 0; k < row.size(); k++) {
            Row.Field model = row.get(k);
            Row.Field field = other.get(k);
            aligned &= field.end() == model.end();
            if (!model.isNumber()) {
                sameWords &= field.text().equals(model.text());
                line.append(k > 0 && other.gap(k).isEmpty() ? row.gap(k) : other.gap(k))
                        .append(field.text());
                continue;
            }
            boolean replaced = k == captured
                    || (field.standsForNumber() && !field.isNumber())
                    || (model.kind() == Row.Kind.REAL && field.kind() != Row.Kind.WORD && isFree(k));
            touching |= other.gap(k).isEmpty() && !row.gap(k).isEmpty() && k > 0;
            respelled |= replaced && field.isNumber() && hasExponent(field) != hasExponent(model);
            allNumbers &= field.isNumber();
            line.append(row.gap(k)).append(replaced ? model.text() : field.text());
        }
        boolean remark = other.size() > row.size();
        boolean overflow = other.has(Row.Kind.STARS) || other.has(Row.Kind.NOT_FINITE);
        return new Mended(
                line.append(
                                row.line(),
                                row.get(row.size() - 1).end(),
                                row.line().length())
                        .toString(),
                !remark && (sameWords || overflow || ((touching || aligned) && allNumbers && !respelled)),
                touching || remark || !allNumbers
                        ? Double.NaN
                        : Numbers.parsePrinted(other.get(captured).text()));
    }

    /** This tells one table's format from another's. */
    private static boolean hasExponent(Row.Field field) {
        return field.text().matches(".*[dDeE].*");
    }

    private boolean isFree(int k) {
        return free.computeIfAbsent(k, index -> {
            Row.Field field = row.get(index);
            StringBuilder other = new StringBuilder();
            field.text()
                    .chars()
                    .forEach(c -> other.append((char) (Character.isDigit(c) ? '0' + (c - '0' + 5) % 10 : c)));
            return listing.numberIf(found, lineStart + field.start(), lineStart + field.end(), other.toString())
                    .isPresent();
        });
    }

    /** Whether, in another matched line of the same table, fields have run together and the number is another column's. */
    boolean isShiftedIn(Found other) {
        int otherStart = FileText.lineStart(listing.text(), other.from());
        String line = listing.lineAt(other.from());
        return row.columnsOf(line)
                .filter(columns -> looksAlike(columns)
                        && columns.fields().stream().noneMatch(field -> field.kind() == Row.Kind.WORD && !labelled())
                        && columns.fieldAt(other.from() - otherStart) != captured
                        && line.strip().split("\\s+", -1).length
                                < row.line().strip().split("\\s+", -1).length)
                .isPresent();
    }
}
