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
    private static final System.Logger LOG = System.getLogger(Watchdog.class.getName());

    /** A point that loses its worker this often is taken to be the cause, and is given up. */
    private static final int MOST_LOSSES = 3;

    /** The same for our own workers, whose pools may be on machines that are often taken away. */
    private static final int MOST_WORKER_DEATHS = 15;

    private final Outbox outbox;
    private final Heartbeats heartbeats;
    private final long heartbeatPatience;
    private final long workerPatience;

    /** When each request was first seen to have left the queue. */
    private final Map<Event.Receipt, Long> leftQueueAt = new HashMap<>();

    Watchdog(Outbox outbox, Heartbeats heartbeats, Patience patience) {
        this.outbox = outbox;
        this.heartbeats = heartbeats;
        this.heartbeatPatience = patience.heartbeat().toMillis();
        this.workerPatience = patience.worker().toMillis();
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
        // Read in this order, so that nothing from before `until` can be missing from `heard`.
        Heartbeats.Listening listening = heartbeats.listening();
        Heard heard = heartbeats.of(study, job).orElse(null);
        long since = Math.max(job.since(), listening.since());
        long until = Math.min(now, listening.until());
        long silence = until - Math.max(since, heard == null ? 0 : heard.last());
        Evaluation answer = heard == null ? null : heard.answer();
        if (answer != null) {
            // The answer is on its topic, and whichever replica should journal it is behind.
            return silence > heartbeatPatience ? Replies.accept(study, answer, now) : Optional.empty();
        }
        // Until a job is known to have started, each answer for its model shows a queue that still moves.
        long lastAnswer = heartbeats.lastAnswer(job.run().model());
        long started = Math.max(since, heard == null ? lastAnswer : heard.first());
        Optional<Duration> expired =
                study.models().timeout(job.run().model()).filter(timeout -> until - started > timeout.toMillis());
        if (silence <= Math.min(heartbeatPatience, workerPatience) / 2 && expired.isEmpty()) {
            return Optional.empty();
        }
        Fate fate = outbox.fate(study.models().request(study.id(), job), receipt);
        if (fate == Fate.TAKEN || fate == Fate.GONE) {
            // It may have left a moment ago, with its first heartbeat or its answer still on the way.
            long away = until - leftQueueAt.computeIfAbsent(receipt, key -> now);
            if (fate == Fate.GONE) {
                return lostAfter(study, Math.min(silence, away), heartbeatPatience, now)
                        ? lost(study, job, MOST_LOSSES, "the broker dropped its request")
                        : Optional.empty();
            }
            // The queue is not asked in the first half of the patience, so a job that was running is owed only the
            // rest.
            long unasked = heard == null ? 0 : workerPatience / 2;
            return lostAfter(study, Math.min(silence, away + unasked), workerPatience, now)
                    ? lost(study, job, MOST_WORKER_DEATHS, "the worker that took it fell silent")
                    : Optional.empty();
        }
        leftQueueAt.remove(receipt);
        if (fate == Fate.HELD) {
            return Optional.empty();
        }
        if (heard != null && lostAfter(study, silence, heartbeatPatience, now)) {
            return lost(study, job, MOST_LOSSES, "its worker's heartbeats ceased");
        }
        boolean taken = heard != null || fate == Fate.READ || lastAnswer >= job.since();
        return expired.filter(timeout -> taken)
                .flatMap(timeout -> lost(
                        study,
                        job,
                        MOST_LOSSES,
                        "no answer came within the timeout of " + timeout.toMillis() / 1e3 + " s"));
    }

    /**
     * Whether a silence has outlasted its patience. All through the second half the way of the heartbeats is tested, so
     * a worker that lives has had at least that long to get one through.
     */
    private boolean lostAfter(Study study, long silence, long patience, long now) {
        if (silence > patience / 2 && !outbox.carriesHeartbeats(study.id())) {
            heartbeats.deafUntil(now);
            return false;
        }
        return silence > patience;
    }

    private static Optional<Event> lost(Study study, Job job, int most, String reason) {
        int losses = job.losses() + 1;
        LOG.log(
                System.Logger.Level.WARNING,
                "The run " + study.id() + "/" + job.id() + " of " + job.run().model() + " is lost, since " + reason
                        + ". That is loss " + losses + " of the " + most + " at which it is given up.");
        return Optional.of(
                losses < most
                        ? new Event.Retried(job.id(), true, reason)
                        : Event.Answered.lost(job.id(), losses, reason));
    }
}
