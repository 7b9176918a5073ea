package io.sysrel.protocol.model;

/**
 * One thing that a report says of a model.
 *
 * @param code stands before the text, in a fixed font; empty for none
 */
public record Fact(String term, String code, String text) {
    static final int LONGEST = 1000;

    static Fact of(String term, String text) {
        return new Fact(term, "", text);
    }

    /** A text cut to so many characters. */
    public static String shortened(String text, int most) {
        return text.length() <= most ? text : text.substring(0, most - 1) + "…";
    }

    /** As in "1 bar" and "2 bars". */
    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
