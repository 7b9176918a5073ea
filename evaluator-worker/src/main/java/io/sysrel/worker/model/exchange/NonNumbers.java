package io.sysrel.worker.model.exchange;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds what a solver prints in place of a number: NaN, an infinity, or the stars of an overflowed Fortran field. A
 * pattern that asks for digits passes over these in silence, and would give the step before. So each is replaced by a
 * number, to see whether the pattern would then have matched.
 */
final class NonNumbers {
    /** Fewer stars than four are commonly a comment or a bullet. */
    private static final Pattern NON_NUMBER = Pattern.compile(
            "(?=[-+1*nNiI])(?:[-+]?(?:(?<![A-Za-z_])(?i:nanq?(?:\\(\\w*\\))?|inf(?:inity)?)(?![A-Za-z_])|1\\.#[A-Z]++\\d*+)|\\*{4,}+)");

    /** A line of more stars than this and nothing else is a rule across the page. */
    private static final int WIDEST_FIELD = 26;

    /** A pattern may begin so many characters before its number, as in a table's heading, and end so many after. */
    private static final int BEFORE = 1 << 16;

    private static final int AFTER = 1 << 12;

    /** The stars of neighbouring fields run together, so they are also tried as up to this many numbers. */
    private static final int MOST_FIELDS = 6;

    /** A longer match is not copied to be tried again. */
    private static final int LONGEST_MATCH = 64 << 20;

    private NonNumbers() {}

    /**
     * A non-number that keeps the pattern from matching, in a stretch of text where it has no match.
     *
     * @param sample a number that the pattern has matched elsewhere
     */
    static Optional<String> skipped(Pattern pattern, CharSequence text, int from, int to, String sample) {
        Matcher token = FileText.within(NON_NUMBER, text, from, to);
        while (token.find()) {
            int start = Math.max(from, token.start() - BEFORE);
            int end = (int) Math.min(to, (long) token.end() + BEFORE);
            String first = token.group();
            if (IntStream.rangeClosed(0, MOST_FIELDS)
                    .anyMatch(fields -> mended(pattern, text, start, end, sample.strip(), fields)
                            .find())) {
                return Optional.of(first);
            }
            if (end == to) {
                break;
            }
            token.region(end - AFTER, to);
        }
        return Optional.empty();
    }

    /**
     * A non-number that has turned a match onto another number, such as a later one on its line.
     *
     * @param end of the match
     * @param to how far the match could have gone
     * @param group its number
     */
    static Optional<String> displaced(Pattern pattern, CharSequence text, int start, int end, int to, String group) {
        int stop = (int) Math.min(to, (long) end + BEFORE);
        Matcher token = FileText.within(NON_NUMBER, text, start, stop);
        if (stop - start > LONGEST_MATCH || !token.find()) {
            return Optional.empty();
        }
        String unlike = group.strip().replaceAll("\\d", group.contains("7") ? "8" : "7");
        for (int fields = 0; fields <= 1; fields++) {
            Matcher again = mended(pattern, text, start, stop, unlike, fields);
            if (again.find()
                    && String.valueOf(again.group(again.groupCount())).strip().equals(unlike)) {
                return Optional.of(token.group());
            }
        }
        return Optional.empty();
    }

    /** A search of a stretch with a number for each non-number: bare for no fields, and otherwise after a space. */
    private static Matcher mended(Pattern pattern, CharSequence text, int start, int end, String number, int fields) {
        // One character on each side tells ^ and $ whether the stretch begins or ends a line.
        String left = text.subSequence(Math.max(0, start - 1), start).toString();
        String right = text.subSequence(end, Math.min(text.length(), end + 1)).toString();
        String stretch = text.subSequence(start, end).toString();
        String one = fields == 0 ? number : " " + number;
        String several = one.repeat(Math.max(1, fields));
        String mended = left
                + NON_NUMBER
                        .matcher(stretch)
                        .replaceAll(token -> isRule(stretch, token)
                                ? token.group()
                                : token.group().startsWith("*") ? several : one)
                + right;
        return FileText.within(pattern, mended, left.length(), mended.length() - right.length());
    }

    private static boolean isRule(String text, MatchResult token) {
        if (!token.group().startsWith("*") || token.group().length() <= WIDEST_FIELD) {
            return false;
        }
        int lineEnd = text.indexOf('\n', token.end());
        return text.substring(text.lastIndexOf('\n', token.start()) + 1, lineEnd < 0 ? text.length() : lineEnd)
                .strip()
                .equals(token.group());
    }
}
