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
}
