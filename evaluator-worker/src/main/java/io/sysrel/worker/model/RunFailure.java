package io.sysrel.worker.model;

/** One attempt at a run gave no usable outputs. */
final class RunFailure extends Exception {

    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 200;

    RunFailure(String message) {
        super(message);
    }

    RunFailure(String message, Throwable cause) {
        super(message, cause);
    }

    /** A simulator's text, short enough for a message. */
    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }
}
