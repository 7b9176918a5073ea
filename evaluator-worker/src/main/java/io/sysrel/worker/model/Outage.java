package io.sysrel.worker.model;

/** The simulator could not be started or reached. Unlike a {@link RunFailure}, this says nothing about the point. */
final class Outage extends Exception {

    private static final long serialVersionUID = 1;

    Outage(String message) {
        super(message);
    }

    Outage(String message, Throwable cause) {
        super(message, cause);
    }
}
