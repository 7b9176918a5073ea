package io.sysrel.orchestrator.drive;

import java.time.Duration;

/**
 * How long silence is borne.
 *
 * @param step before an unanswered iteration is started again; it doubles each time
 * @param heartbeat without a heartbeat, before the queue is asked what became of a request
 */
public record Patience(Duration step, Duration heartbeat) {
    /** In one process no message is ever lost. */
    public static final Patience ENDLESS = new Patience(Duration.ofDays(36_500), Duration.ofDays(36_500));
}
