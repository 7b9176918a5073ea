package io.sysrel.worker.queue;

import java.time.Duration;

/** Notices when this process has stood still, as under SIGSTOP, in a long collection or on a suspended machine. */
final class Pauses {
    /** How often {@link #awakeSince} must be called. */
    static final Duration TICK = Duration.ofMillis(250);

    /** A busy machine can be late by less than this, and the margin on a lock covers it. */
    private static final long SHORTEST_PAUSE_MILLIS = 1_500;

    private long lastTick = System.currentTimeMillis();
    private long awakeSince = lastTick;

    /** When the last pause ended. This uses the wall clock, since the monotonic one stops during a suspension. */
    synchronized long awakeSince() {
        long now = System.currentTimeMillis();
        if (Math.abs(now - lastTick) > SHORTEST_PAUSE_MILLIS) {
            awakeSince = now;
        }
        lastTick = now;
        return awakeSince;
    }
}
