package io.sysrel.worker.model.run;

import java.util.Set;

/** The simulator could not be started or reached. Unlike a {@link RunFailure}, this says nothing about the point. */
public final class Outage extends Exception {

    /** What a shell, {@code env} or the loader ends with when a program or one of its libraries cannot be run or found. */
    public static final Set<Integer> NOT_STARTED = Set.of(126, 127);

    private static final long serialVersionUID = 1;

    public Outage(String message) {
        super(message);
    }

    public Outage(String message, Throwable cause) {
        super(message, cause);
    }
}
