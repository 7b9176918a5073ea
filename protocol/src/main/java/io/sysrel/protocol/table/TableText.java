package io.sysrel.protocol.table;

import org.jspecify.annotations.Nullable;

/**
 * A table as CSV text.
 *
 * @param sheet the one that it was made from, with a line for each row and tabs between the cells; null for a CSV file
 */
record TableText(String file, String text, @Nullable String sheet) {
    /** Its file, with its sheet, for a message. */
    String place() {
        return sheet == null ? file : file + "[" + sheet + "]";
    }

    /** The semicolon comes first, so that the decimal commas of a file with one column stay whole. */
    String delimiters() {
        return sheet == null ? ";,\t|" : "\t";
    }
}
