package io.sysrel.worker.model.run;

import java.util.Set;

/** The simulator could not be started or reached. Unlike a {@link RunFailure}, this says nothing about the point. */
public final class Outage extends Exception {

    /**
     * 126 and 127 are what a shell or the loader ends with when a program or one of its libraries cannot be run or found.
     * 125 is an error of {@code docker run}, {@code podman run}, {@code env} or {@code timeout} itself, and counts for any
     * command, since those are mostly called from a script.
     */
    public static final Set<Integer> NOT_STARTED = Set.of(125, 126, 127);

    private static final long serialVersionUID = 1;

    public Outage(String message) {
        super(message);
    }

    public Outage(String message, Throwable cause) {
        super(message, cause);
    }
}
