package io.sysrel.worker.model.exchange;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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
    private static final int WIDEST_FIELD = 40;

    /** A pattern may begin so many characters before its number, as in a table's heading, and end so many after. */
    private static final int BEFORE = 1 << 16;

    private static final int AFTER = 1 << 12;

    /** The stars of neighbouring fields run together, so they are also tried as up to this many numbers. */
    private static final int MOST_FIELDS = 6;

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
            if (matchesOnceMended(pattern, text, start, end, sample.strip())) {
                return Optional.of(first);
            }
            if (end == to) {
                break;
            }
            token.region(end - AFTER, to);
        }
        return Optional.empty();
    }

    private static boolean matchesOnceMended(Pattern pattern, CharSequence text, int start, int end, String number) {
        // One character on each side tells ^ and $ whether the stretch begins or ends a line.
        String left = text.subSequence(Math.max(0, start - 1), start).toString();
        String right = text.subSequence(end, Math.min(text.length(), end + 1)).toString();
        String stretch = text.subSequence(start, end).toString();
        for (int fields = 0; fields <= MOST_FIELDS; fields++) {
            String spaced = fields == 0 ? number : " " + number;
            String several = spaced.repeat(Math.max(1, fields));
            String mended = left
                    + NON_NUMBER
                            .matcher(stretch)
                            .replaceAll(token -> isRule(stretch, token)
                                    ? token.group()
                                    : token.group().startsWith("*") ? several : spaced)
                    + right;
            if (FileText.within(pattern, mended, left.length(), mended.length() - right.length())
                    .find()) {
                return true;
            }
        }
        return false;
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
