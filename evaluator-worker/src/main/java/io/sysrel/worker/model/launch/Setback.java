package io.sysrel.worker.model.launch;

/** A cluster did not do what it was asked. */
public final class Setback extends Exception {
    private static final long serialVersionUID = 1;

    /** Whether to ask again. */
    public enum Kind {
        /** A limit on the number or size of jobs is reached. Room will come, however long that takes. */
        FULL,
        /** There was no answer, so what was asked may or may not have been done. */
        UNANSWERED,
        /** Asking again would not help. */
        REFUSED
    }

    private final Kind kind;

    public Setback(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }
}
