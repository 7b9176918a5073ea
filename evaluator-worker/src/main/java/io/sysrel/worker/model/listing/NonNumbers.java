package io.sysrel.worker.model.listing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds what a solver prints in place of a number: NaN, an infinity, or the stars of an overflowed Fortran field. A
 * pattern that asks for digits passes over these in silence, and would give the step before. So each is replaced by a
 * number, to see whether the pattern would then have matched.
 */
final class NonNumbers {
    /** Fewer stars than four are commonly a comment or a bullet; {@link LostRows} knows them by their place in a row. */
    private static final Pattern NON_NUMBER = Pattern.compile("(?=[-+1*nNiI])(?:" + Row.NOT_FINITE + "|\\*{4,}+)");

    /** No number is printed wider than this, so more stars in one field are a rule across the page. */
    static final int WIDEST_FIELD = 26;

    /** The stars of neighbouring fields run together, so they are also tried as up to this many numbers. */
    private static final int MOST_FIELDS = 6;

    private NonNumbers() {}

    /**
     * A non-number that keeps the pattern from matching, in a stretch of text where it has no match.
     *
     * @param sample a number that the pattern has matched elsewhere
     */
    static Optional<String> skipped(Listing listing, int from, int to, String sample) {
        Matcher token = FileText.within(NON_NUMBER, listing.text(), from, to);
        while (token.find()) {
            int start = Math.max(from, token.start() - LostRows.BEFORE);
            int end = (int) Math.min(to, (long) token.end() + LostRows.BEFORE);
            String first = token.group();
            if (IntStream.rangeClosed(0, MOST_FIELDS)
                    .anyMatch(fields ->
                            mended(listing, start, end, sample, fields, false).find())) {
                return Optional.of(first);
            }
            if (end == to) {
                break;
            }
            token.region(end - LostRows.AFTER, to);
        }
        return Optional.empty();
    }

    /**
     * A non-number that has turned a match onto another number, such as a later one on its line.
     *
     * @param to how far the match could have gone
     */
    static Optional<String> displaced(Listing listing, Found found, int to) {
        CharSequence text = listing.text();
        int start = found.start();
        int stop = (int) Math.min(to, (long) found.end() + LostRows.BEFORE);
        Matcher token = FileText.within(NON_NUMBER, text, start, stop);
        if (stop - start > LostRows.LONGEST_MATCH || !token.find()) {
            return Optional.empty();
        }
        String group = found.printed(text);
        String unlike = group.replaceAll("\\d", group.contains("7") ? "8" : "7");
        // Stars under a heading underline it, unless the number then comes from a line about something else.
        boolean labelled = new MatchedRow(listing, found).labelled();
        for (int fields = 0; fields <= 1; fields++) {
            Matcher again = mended(listing, start, stop, unlike, fields, labelled);
            if (again.find()
                    && String.valueOf(again.group(again.groupCount())).strip().equals(unlike)) {
                return Optional.of(token.group());
            }
        }
        return Optional.empty();
    }

    /** A search of a stretch with a number for each non-number: bare for no fields, and otherwise after a space. */
    private static Matcher mended(
            Listing listing, int start, int end, String number, int fields, boolean loneStarsCount) {
        // One character on each side tells ^ and $ whether the stretch begins or ends a line.
        String left = listing.between(start - 1, start);
        String right = listing.between(end, end + 1);
        String stretch = listing.between(start, end);
        String one = fields == 0 ? number : " " + number;
        String several = one.repeat(Math.max(1, fields));
        String mended = left
                + NON_NUMBER
                        .matcher(stretch)
                        .replaceAll(token -> inBanner(listing, start + token.start(), token.group(), loneStarsCount)
                                ? token.group()
                                : token.group().startsWith("*") ? several : one)
                + right;
        return FileText.within(listing.pattern(), mended, left.length(), mended.length() - right.length());
    }

    /** A banner begins with stars, and has words or no number; or it underlines a heading exactly. */
    private static boolean inBanner(Listing listing, int place, String token, boolean loneStarsCount) {
        if (!token.startsWith("*")) {
            return false;
        }
        int start = FileText.lineStart(listing.text(), place);
        Row row = Row.of(listing.lineAt(place));
        if (row.size() == 1) {
            return !loneStarsCount || token.length() > WIDEST_FIELD || underlines(listing, start, row.get(0));
        }
        return row.get(0).kind() == Row.Kind.STARS
                && (row.has(Row.Kind.WORD) || row.fields().stream().noneMatch(Row.Field::isNumber));
    }

    private static boolean underlines(Listing listing, int lineStart, Row.Field stars) {
        int end = listing.endOfLineAbove(lineStart);
        Row above = Row.of(listing.between(FileText.lineStart(listing.text(), end), end));
        return above.has(Row.Kind.WORD)
                && above.get(0).start() == stars.start()
                && above.get(above.size() - 1).end() == stars.end();
    }
}
