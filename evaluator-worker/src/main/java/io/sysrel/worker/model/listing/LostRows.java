package io.sysrel.worker.model.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows that a pattern has passed over because a value in them has outgrown its format: it touches its
 * neighbour, has gained a sign, an exponent or a comma, or is stars. Those are the rows that govern. Each line that
 * looks like a matched row is printed again in that row's format, to see whether the pattern would then match. What
 * selects rows, such as labels and node numbers, is kept, so a row that the pattern leaves out on purpose stays out.
 */
final class LostRows {
    /** A pattern may begin so many characters before its number, as in a table's heading, and end so many after. */
    static final int BEFORE = 1 << 16;

    static final int AFTER = 1 << 12;

    /** A longer match is not copied to be tried again. */
    static final int LONGEST_MATCH = 64 << 20;

    private record Edit(int start, int end, String line) {}

    private final Listing listing;
    private final MatchedRow model;
    private final DoublePredicate matters;
    private final List<Edit> edits = new ArrayList<>();

    /** @param matters whether a row with this value, which may be NaN, could change the output */
    LostRows(Listing listing, Found matched, DoublePredicate matters) {
        this.listing = listing;
        this.matters = matters;
        model = new MatchedRow(listing, matched);
    }

    /**
     * The place of a lost row between two matches.
     *
     * @param previous null for none
     * @param next null for none
     * @param from where the text begins that is searched
     */
    OptionalInt between(@Nullable Found previous, @Nullable Found next, int from) {
        CharSequence text = listing.text();
        int first = previous == null ? from : nextLine(previous.from());
        int last = next == null ? text.length() : FileText.lineStart(text, next.from());
        int table = next == null ? last : tableStart(first, last);
        int searched = previous == null ? from : previous.start();
        boolean adjoins = previous != null;
        for (int start = first; start < last; start = nextLine(start)) {
            int end = FileText.lineEnd(text, start);
            String line = listing.between(start, end);
            Optional<MatchedRow.Mended> mended = model.mend(line);
            adjoins &= mended.isPresent() || line.isBlank();
            boolean inTable = adjoins || start >= table;
            Optional<String> reprinted = mended.filter(row -> (inTable || row.anywhere()) && matters.test(row.value()))
                    .map(MatchedRow.Mended::line)
                    .filter(other -> !other.equals(line));
            // Each reading gets a line of its own, so the pattern may match either.
            String readings = Stream.concat(reprinted.stream(), model.pryApart(line).stream())
                    .collect(Collectors.joining("\n"));
            if (!readings.isEmpty()) {
                edits.add(new Edit(start, end, readings));
            }
            if (!edits.isEmpty() && (end - edits.get(0).start() > BEFORE || nextLine(start) >= last)) {
                OptionalInt lost = firstMatched(searched);
                if (lost.isPresent()) {
                    return lost;
                }
                searched = Math.max(searched, end - BEFORE);
                edits.clear();
            }
        }
        return OptionalInt.empty();
    }

    /** Where the run of rows begins that ends at a place. Blank lines do not break it. */
    private int tableStart(int first, int last) {
        int start = last;
        while (start > first) {
            int end = listing.endOfLineAbove(start);
            int above = FileText.lineStart(listing.text(), end);
            String line = listing.between(above, end);
            if (above < first || (!line.isBlank() && model.mend(line).isEmpty())) {
                break;
            }
            start = above;
        }
        return start;
    }

    private int nextLine(int place) {
        int end = FileText.lineEnd(listing.text(), place);
        return end + (listing.between(end, end + 2).equals("\r\n") ? 2 : 1);
    }

    /** The place of an edited line in which the pattern now finds its number. */
    private OptionalInt firstMatched(int searched) {
        int start = Math.max(searched, edits.get(0).start() - LONGEST_MATCH);
        // One character on each side tells ^ and $ whether the stretch begins or ends a line.
        StringBuilder mended = new StringBuilder(listing.between(start - 1, start));
        int offset = mended.length();
        NavigableMap<Integer, Edit> places = new TreeMap<>();
        int copied = start;
        for (Edit edit : edits) {
            mended.append(listing.between(copied, edit.start()));
            places.put(mended.length(), edit);
            mended.append(edit.line());
            copied = edit.end();
        }
        mended.append(listing.between(copied, copied + AFTER));
        for (Matcher again = FileText.within(listing.pattern(), mended, offset, mended.length()); again.find(); ) {
            Found found = Found.of(again, mended);
            Map.Entry<Integer, Edit> edit = places.floorEntry(found.from());
            if (edit != null
                    && found.from() < edit.getKey() + edit.getValue().line().length()) {
                return OptionalInt.of(edit.getValue().start());
            }
        }
        return OptionalInt.empty();
    }
}
