package io.sysrel.worker.model.listing;

import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file seen as one character per byte and read a page at a time, so that a search needs no memory for it. */
public final class FileText implements CharSequence {
    /** No table has longer rows. Without a limit, each number of a file with one line would cost a pass over it. */
    static final int LONGEST_LINE = 2000;

    private static final int QUOTED_BEFORE = 200;
    private static final int PAGE = 1 << 16;

    private final RandomAccessFile file;
    private final int length;
    private final byte[] page = new byte[PAGE];
    private int pageStart = -PAGE;

    public FileText(RandomAccessFile file) throws IOException {
        if (file.length() > Integer.MAX_VALUE - PAGE) {
            throw new IOException("an output file may have at most 2 GB");
        }
        this.file = file;
        this.length = (int) file.length();
        // No pattern would match, and under failIf that would pass for a good run.
        if (length >= 2 && Set.of("\u00ff\u00fe", "\u00fe\u00ff").contains(subSequence(0, 2))) {
            throw new IOException("a file that is searched must not be in UTF-16");
        }
    }

    /** A user's pattern for such text, in which {@code ^} and {@code $} match at each line. */
    static Pattern pattern(String regex) {
        return Pattern.compile(
                new String(regex.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1), Pattern.MULTILINE);
    }

    /** A search of part of a text, whose ends do not pass for those of a line or a word. */
    static Matcher within(Pattern pattern, CharSequence text, int from, int to) {
        return pattern.matcher(text).region(from, to).useAnchoringBounds(false).useTransparentBounds(true);
    }

    /** Where the line that holds a place begins, looking back no further than {@link #LONGEST_LINE}. */
    static int lineStart(CharSequence text, int place) {
        int start = place;
        while (start > 0 && place - start < LONGEST_LINE && !endsLine(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    /** Where the line that holds a place ends, before its line break, looking no further than {@link #LONGEST_LINE}. */
    static int lineEnd(CharSequence text, int place) {
        int end = place;
        while (end < text.length() && end - place < LONGEST_LINE && !endsLine(text.charAt(end))) {
            end++;
        }
        return end;
    }

    static boolean endsLine(char c) {
        return c == '\n' || c == '\r';
    }

    /** The line that holds a place, ready for a message. */
    static String quoteLine(CharSequence text, int place) {
        String line = text.subSequence(Math.max(lineStart(text, place), place - QUOTED_BEFORE), lineEnd(text, place))
                .toString();
        return RunFailure.quote(new String(line.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8));
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int index) {
        if (index < pageStart || index >= pageStart + PAGE) {
            // A search steps back as well as on, so the page starts a little early.
            pageStart = Math.max(0, index - PAGE / 8);
            try {
                file.seek(pageStart);
                file.readFully(page, 0, Math.min(PAGE, length - pageStart));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return (char) (page[index - pageStart] & 0xff);
    }

    @Override
    public String subSequence(int start, int end) {
        StringBuilder part = new StringBuilder();
        for (int i = start; i < end; i++) {
            part.append(charAt(i));
        }
        return part.toString();
    }

    @Override
    public String toString() {
        return subSequence(0, length);
    }
}
