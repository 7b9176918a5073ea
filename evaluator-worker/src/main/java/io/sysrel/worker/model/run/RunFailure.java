package io.sysrel.worker.model.run;

import io.sysrel.protocol.input.Numbers;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One attempt at a run gave no usable outputs. */
public final class RunFailure extends Exception {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 500;

    private final transient @Nullable Path searched;

    public RunFailure(String message) {
        this(message, null, null);
    }

    public RunFailure(String message, Throwable cause) {
        this(message, cause, null);
    }

    private RunFailure(String message, @Nullable Throwable cause, @Nullable Path searched) {
        super(message, cause);
        this.searched = searched;
    }

    /** A pattern was not found in a file, which the user should be shown. */
    public static RunFailure missed(String message, Path searched) {
        return new RunFailure(message, null, searched);
    }

    /**
     * The run of a program whose exit status is known to be a bad one.
     *
     * @throws Outage if the status says that a program could not be started
     */
    public static RunFailure exited(String program, int status, String remark) throws Outage {
        String ending = program + " ended with exit status " + status;
        if (Outage.NOT_STARTED.contains(status)) {
            throw new Outage(ending + ", which means that a program could not be started");
        }
        return new RunFailure(ending + remark);
    }

    public static RunFailure timedOut(double seconds) {
        return new RunFailure("timed out after " + Numbers.format(seconds) + " s");
    }

    /** An output as the program printed it, which must be a finite number. */
    public static double finite(String output, String printed) throws RunFailure {
        double value = Numbers.parsePrinted(printed);
        if (!Double.isFinite(value)) {
            throw new RunFailure("the output " + output + " is " + quote(printed) + ", not a finite number");
        }
        return value;
    }

    Optional<Path> searched() {
        return Optional.ofNullable(searched);
    }

    /** A simulator's text on one line, without control characters, and short enough for a message. */
    public static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + WorkFolder.printable(start).strip().replaceAll("\\s*\\n\\s*", " | ") + "'";
    }
}
