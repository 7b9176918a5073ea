package io.sysrel.worker.model.listing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of a listing, split into fields. */
record Row(String line, List<Field> fields) {
    /** NaN and the infinities, as C, Fortran and Windows print them. */
    static final String NOT_FINITE =
            "[-+]?(?:(?<![A-Za-z_])(?i:nanq?(?:\\(\\w*\\))?|inf(?:inity)?(?![ -]norm))(?![A-Za-z_])|1\\.#[A-Z]++\\d*+)";

    private static final String EXPONENT = "(?:[dDeE][-+]?\\d{1,3}|(?<=\\.\\d{1,20})[-+]\\d{3}(?![\\d.]))?";
    private static final Pattern PLAIN = fieldsWith("\\d++");
    private static final Pattern GROUPED = fieldsWith("(?:\\d{1,3}(?:[,']\\d{3})++|\\d++)");

    enum Kind {
        NOT_FINITE,
        STARS,
        WHOLE,
        REAL,
        WORD,
        MARK
    }

    /** @param end where it ends in its line */
    record Field(Kind kind, String text, int end) {
        int start() {
            return end - text.length();
        }

        boolean isNumber() {
            return kind == Kind.WHOLE || kind == Kind.REAL;
        }

        /** Whether it is a number, or what a program prints for one that it cannot. */
        boolean standsForNumber() {
            return kind != Kind.WORD && kind != Kind.MARK;
        }
    }

    /** Its groups are in the order of {@link Kind}. */
    private static Pattern fieldsWith(String digits) {
        return Pattern.compile("(" + NOT_FINITE + ")|(\\*++)|([-+]?" + digits + "(?!\\.|[dDeE][-+]?\\d))|([-+]?(?:"
                + digits + "\\.?+\\d*+|\\.\\d++)" + EXPONENT
                + ")|([A-Za-z_\\x80-\\xff][\\w\\x80-\\xff]*+)|((\\S)\\7*+)");
    }

    /** Numbers that touch are told apart where a sign or a second point shows that. */
    static Row of(String line) {
        return split(line, PLAIN);
    }

    /** The same, where commas group the thousands. */
    static Row grouped(String line) {
        return split(line, GROUPED);
    }

    private static Row split(String line, Pattern pattern) {
        List<Field> fields = new ArrayList<>();
        for (Matcher field = pattern.matcher(line); field.find(); ) {
            int group = 1;
            while (field.start(group) < 0) {
                group++;
            }
            fields.add(new Field(Kind.values()[group - 1], field.group(), field.end()));
        }
        return new Row(line, fields);
    }

    /** Another line cut where this row's fields end, if it is as long and each piece is one field. */
    Optional<Row> columnsOf(String other) {
        if (other.stripTrailing().length() != line.stripTrailing().length()) {
            return Optional.empty();
        }
        List<Field> pieces = new ArrayList<>();
        int start = 0;
        for (Field field : fields) {
            String piece = other.substring(start, field.end()).stripLeading();
            if (piece.isEmpty() || piece.contains(" ")) {
                return Optional.empty();
            }
            List<Field> parts = of(piece).fields();
            pieces.add(new Field(parts.size() == 1 ? parts.get(0).kind() : Kind.WORD, piece, field.end()));
            start = field.end();
        }
        return Optional.of(new Row(other, pieces));
    }

    int size() {
        return fields.size();
    }

    Field get(int k) {
        return fields.get(k);
    }

    boolean has(Kind kind) {
        return fields.stream().anyMatch(field -> field.kind() == kind);
    }

    /** The blanks before a field. */
    String gap(int k) {
        return line.substring(k == 0 ? 0 : get(k - 1).end(), get(k).start());
    }

    /** The index of the field that holds a column, or else of the next; the size if there is none. */
    int fieldAt(int column) {
        return (int) fields.stream().takeWhile(field -> field.end() <= column).count();
    }
}
