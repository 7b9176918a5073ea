package io.sysrel.protocol.input;

import org.jspecify.annotations.Nullable;

/** Something a user gave is wrong. The message is complete: {@code roof.yaml:7: inputs.q.std must be positive}. */
public final class BadInputException extends RuntimeException {

    private static final long serialVersionUID = 1;
    private static final int LONGEST_MESSAGE = 2000;

    private final String file;
    private final int line;
    private final String key;
    private final String rule;

    /** A fault with no place in a file. */
    public BadInputException(String rule) {
        this("", 0, "", rule);
    }

    /** A fault of a whole file. */
    public BadInputException(String file, String rule) {
        this(file, 0, "", rule);
    }

    public BadInputException(String file, String rule, Throwable cause) {
        this(file, 0, "", rule, cause);
    }

    /** A fault at a place; an empty file or key, or line 0, is left out of the message. */
    public BadInputException(String file, int line, String key, String rule) {
        this(file, line, key, rule, null);
    }

    /** A fault that was first noticed as another exception. */
    public BadInputException(String file, int line, String key, String rule, @Nullable Throwable cause) {
        super(describe(file, line, key, rule), cause);
        this.file = file;
        this.line = line;
        this.key = key;
        this.rule = rule;
    }

    public String file() {
        return file;
    }

    /** Counted from 1; 0 when there is none. */
    public int line() {
        return line;
    }

    /** The dotted path of the key, or the name of a CSV column. */
    public String key() {
        return key;
    }

    public String rule() {
        return rule;
    }

    private static String describe(String file, int line, String key, String rule) {
        String place = file.isEmpty() ? "" : file + (line > 0 ? ":" + line : "") + ": ";
        boolean predicate = rule.matches("(?s)(must|is|has|needs|names|may) .*");
        String message = place + (key.isEmpty() ? "" : key + (predicate ? " " : ": ")) + rule;
        // The message quotes the user's text, which must not be able to flood or steer a terminal.
        String shown = message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "..." : message;
        return shown.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }
}
