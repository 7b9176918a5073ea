package io.sysrel.worker.model.listing;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A solver's text, with one character for each byte, and the pattern that finds an output in it. */
record Listing(CharSequence text, Pattern pattern) {
    /** The text between two places, as far as there is any. */
    String between(int from, int to) {
        return text.subSequence(Math.max(0, from), Math.min(text.length(), to)).toString();
    }

    /** The line that holds a place, without its line break. */
    String lineAt(int place) {
        return between(FileText.lineStart(text, place), FileText.lineEnd(text, place));
    }

    /** Where the line ends that stands above the one that begins at a place. */
    int endOfLineAbove(int lineStart) {
        return Math.max(0, lineStart - (between(lineStart - 2, lineStart).equals("\r\n") ? 2 : 1));
    }

    /**
     * What the pattern would find, from where a match began, if part of the text were different. This tells what the
     * pattern insists on and what it lets pass, without a look at the pattern itself.
     */
    Optional<String> numberIf(Found found, int from, int to, String replacement) {
        CharSequence edited = new Edited(text, from, to, replacement);
        int start =
                found.start() < to ? Math.min(found.start(), from) : found.start() + edited.length() - text.length();
        Matcher matcher = FileText.within(pattern, edited, start, edited.length());
        return matcher.lookingAt() ? Optional.of(Found.of(matcher, edited).printed(edited)) : Optional.empty();
    }

    /** A view, since a match may span most of a large file. */
    private record Edited(CharSequence text, int from, int to, String replacement) implements CharSequence {
        @Override
        public int length() {
            return text.length() - (to - from) + replacement.length();
        }

        @Override
        public char charAt(int index) {
            int past = index - from - replacement.length();
            return index < from
                    ? text.charAt(index)
                    : past < 0 ? replacement.charAt(index - from) : text.charAt(to + past);
        }

        @Override
        public String subSequence(int start, int end) {
            return new StringBuilder().append(this, start, end).toString();
        }

        @Override
        public String toString() {
            return subSequence(0, length());
        }
    }
}
