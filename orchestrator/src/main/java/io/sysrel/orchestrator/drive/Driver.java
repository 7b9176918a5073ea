package io.sysrel.orchestrator.drive;

import io.sysrel.orchestrator.journal.Journal;
import io.sysrel.orchestrator.study.Job;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Progress;
import io.sysrel.protocol.message.StudyCancelled;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * The owner's side of one study. It acts on the state and not on arrivals, so a new owner needs only the journal, and
 * calling it too often does no harm. One thread at a time may use it.
 */
public final class Driver {
    /** The wait for a step doubles only this often, so that a study soon notices a service's return. */
    private static final int MOST_DOUBLINGS = 4;

    private final String id;
    private final Journal journal;
    private final Outbox outbox;
    private final LongSupplier clock;
    private final Heartbeats heartbeats;
    private final Patience patience;
    private final Watchdog watchdog;

    /** Requests that are out but not yet journalled as such; kept here so that an error repeats none. */
    private final List<Event.Receipt> receipts = new ArrayList<>();

    private int reportedIteration = 1;
    private int startedIteration;
    private int restarts;
    private long startedAt;

    public Driver(
            String id, Journal journal, Outbox outbox, Heartbeats heartbeats, Patience patience, LongSupplier clock) {
        this.id = id;
        this.journal = journal;
        this.outbox = outbox;
        this.clock = clock;
        this.heartbeats = heartbeats;
        this.patience = patience;
        this.watchdog = new Watchdog(outbox, heartbeats, patience);
    }

    /** Does all that is due now. */
    public void drive() {
        boolean changed = true;
        while (changed) {
            journalReceipts();
            changed = journal.study(id)
                    .filter(study -> act(study, clock.getAsLong()))
                    .isPresent();
        }
    }

    private boolean act(Study study, long now) {
        if (study.finish().isPresent()) {
            return announce(study);
        }
        if (study.undecided() && reportedIteration < study.iteration()) {
            outbox.publish(new Progress(id, Results.result(study)));
            reportedIteration = study.iteration();
        }
        Optional<Event> event =
                Rules.next(study, job -> runningFor(study, job, now)).or(() -> watchdog.inspect(study, now));
        if (event.isEmpty() && study.iterating()) {
            startIteration(study, now);
        }
        if (event.isPresent()) {
            journal.append(new Entry(id, study.length(), now, event.get()));
            return true;
        }
        for (Job job : study.jobsInFlight()) {
            if (job.receipt() == null && job.since() <= now) {
                receipts.add(outbox.request(study.models().request(id, job)));
            }
        }
        return !receipts.isEmpty();
    }

    private double runningFor(Study study, Job job, long now) {
        return heartbeats
                .of(study, job)
                .map(heard -> (now - heard.first()) / 1e3)
                .orElse(0.0);
    }

    private void journalReceipts() {
        if (!receipts.isEmpty()) {
            journal.update(id, clock.getAsLong(), study -> Optional.of(new Event.Sent(List.copyOf(receipts))));
            receipts.clear();
        }
    }

    private void startIteration(Study study, long now) {
        boolean fresh = startedIteration != study.iteration();
        if (!fresh && now - startedAt < patience.step().toMillis() << Math.min(restarts, MOST_DOUBLINGS)) {
            return;
        }
        outbox.publish(Rules.iteration(study));
        restarts = fresh ? 0 : restarts + 1;
        startedIteration = study.iteration();
        startedAt = now;
    }

    private boolean announce(Study study) {
        if (!study.announced()) {
            if (!study.openJobs().isEmpty()) {
                outbox.publish(new StudyCancelled(id));
            }
            outbox.publish(new Progress(id, Results.result(study)));
            journal.update(id, clock.getAsLong(), latest -> Optional.of(new Event.Announced()));
        }
        return false;
    }
}
