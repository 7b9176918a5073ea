package io.sysrel.orchestrator.drive;

import io.sysrel.orchestrator.drive.Heartbeats.Heard;
import io.sysrel.orchestrator.drive.Outbox.Fate;
import io.sysrel.orchestrator.study.Job;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds the requests of one study that are lost. Queued or slow is not lost: a run may cost a day. */
final class Watchdog {
    /** A point that loses its worker this often is taken to be the cause, and is given up. */
    private static final int MOST_LOSSES = 3;

    private final Outbox outbox;
    private final Heartbeats heartbeats;
    private final long silence;
    private final Map<Event.Receipt, Long> goneSince = new HashMap<>();

    Watchdog(Outbox outbox, Heartbeats heartbeats, Patience patience) {
        this.outbox = outbox;
        this.heartbeats = heartbeats;
        this.silence = patience.heartbeat().toMillis();
    }

    /** The event for the first lost request, if there is one. */
    Optional<Event> inspect(Study study, long now) {
        for (Job job : study.openJobs()) {
            Event.Receipt receipt = job.receipt();
            Optional<Event> event = receipt == null ? Optional.empty() : inspect(study, job, receipt, now);
            if (event.isPresent()) {
                return event;
            }
        }
        return Optional.empty();
    }

    private Optional<Event> inspect(Study study, Job job, Event.Receipt receipt, long now) {
        Heard heard = heartbeats.of(study, job).orElse(null);
        long since = Math.max(job.since(), heartbeats.listeningSince());
        boolean silent = now - Math.max(since, heard == null ? 0 : heard.last()) > silence;
        Evaluation answer = heard == null ? null : heard.answer();
        if (answer != null) {
            // The answer is on its topic, and whichever replica should journal it is behind.
            return silent ? Replies.accept(study, answer, now) : Optional.empty();
        }
        // Until a job is known to have started, each answer for its model shows a queue that still moves.
        long lastAnswer = heartbeats.lastAnswer(job.run().model());
        long started = Math.max(since, heard == null ? lastAnswer : heard.first());
        Optional<Duration> expired =
                study.models().timeout(job.run().model()).filter(timeout -> now - started > timeout.toMillis());
        if (!silent && expired.isEmpty()) {
            return Optional.empty();
        }
        Fate fate = outbox.fate(study.models().request(study.id(), job), receipt);
        if (fate == Fate.GONE) {
            // An answered request is gone too, so leave its answer time to arrive.
            long first = Math.max(goneSince.computeIfAbsent(receipt, key -> now), since);
            return now - first > silence ? lost(job, "the broker dropped its request") : Optional.empty();
        }
        goneSince.remove(receipt);
        if (fate == Fate.HELD) {
            return Optional.empty();
        }
        if (heard != null && silent) {
            return lost(job, "its worker's heartbeats ceased");
        }
        boolean taken = heard != null || fate == Fate.READ || lastAnswer >= job.since();
        return expired.filter(timeout -> taken)
                .flatMap(timeout ->
                        lost(job, "no answer came within the timeout of " + timeout.toMillis() / 1e3 + " s"));
    }

    private static Optional<Event> lost(Job job, String reason) {
        return Optional.of(
                job.losses() + 1 < MOST_LOSSES
                        ? new Event.Retried(job.id(), true, reason)
                        : Event.Answered.lost(job.id(), MOST_LOSSES, reason));
    }
}
