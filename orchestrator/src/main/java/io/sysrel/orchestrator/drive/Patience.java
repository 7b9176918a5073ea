package io.sysrel.orchestrator.drive;

import java.time.Duration;

/**
 * How long silence is borne.
 *
 * @param step before an unanswered iteration is started again; it doubles each time
 * @param heartbeat before a job of a third-party worker is taken to be lost
 * @param worker before a job that one of our workers has taken is
 */
public record Patience(Duration step, Duration heartbeat, Duration worker) {
    private static final Duration CENTURY = Duration.ofDays(36_500);

    /** In one process no message is ever lost. */
    public static final Patience ENDLESS = new Patience(CENTURY, CENTURY, CENTURY);
}
