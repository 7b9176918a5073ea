package io.sysrel.worker.model.listing;

import io.sysrel.protocol.coupling.OutputRule;
import java.util.regex.Matcher;

/**
 * One match of an output's pattern.
 *
 * @param start of the match
 * @param end of the match
 * @param from where its number begins
 * @param to where its number ends
 */
record Found(int start, int end, int from, int to) {
    /** The latest match, whose number is what its group holds between blanks. */
    static Found of(Matcher matcher, CharSequence text) {
        int group = matcher.groupCount();
        return matcher.start(group) < 0
                ? new Found(matcher.start(), matcher.end(), matcher.start(), matcher.start())
                : new Found(matcher.start(), matcher.end(), matcher.start(group), matcher.end(group)).trimmed(text);
    }

    /** The same match with its number in some columns of the line where it was. */
    Found in(OutputRule.Columns columns, CharSequence text) {
        int place = Math.max(from, to - 1);
        int lineStart = FileText.lineStart(text, place);
        int lineEnd = FileText.lineEnd(text, place);
        return new Found(
                        start,
                        end,
                        Math.min(lineEnd, lineStart + columns.first() - 1),
                        Math.min(lineEnd, lineStart + columns.last()))
                .trimmed(text);
    }

    private Found trimmed(CharSequence text) {
        int first = from;
        int last = to;
        while (first < last && Character.isWhitespace(text.charAt(first))) {
            first++;
        }
        while (last > first && Character.isWhitespace(text.charAt(last - 1))) {
            last--;
        }
        return new Found(start, end, first, last);
    }

    /** The text of its number, of which no more is taken than a line can hold. */
    String printed(CharSequence text) {
        return text.subSequence(from, (int) Math.min(to, (long) from + FileText.LONGEST_LINE))
                .toString();
    }
}
