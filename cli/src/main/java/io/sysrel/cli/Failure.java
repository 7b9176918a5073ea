package io.sysrel.cli;

/** Something outside the user's input went wrong, such as a server that is down. The message says all there is. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }
}
