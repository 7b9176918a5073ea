package io.sysrel.worker.model.run;

/** The simulator could not be started or reached. Unlike a {@link RunFailure}, this says nothing about the point. */
public final class Outage extends Exception {

    private static final long serialVersionUID = 1;

    public Outage(String message) {
        super(message);
    }

    public Outage(String message, Throwable cause) {
        super(message, cause);
    }
}
