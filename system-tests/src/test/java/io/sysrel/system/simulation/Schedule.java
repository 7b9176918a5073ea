package io.sysrel.system.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.orchestrator.drive.Driver;
import io.sysrel.orchestrator.drive.Heartbeats;
import io.sysrel.orchestrator.drive.Outbox;
import io.sysrel.orchestrator.drive.Patience;
import io.sysrel.orchestrator.journal.Archive;
import io.sysrel.orchestrator.journal.Journal;
import io.sysrel.orchestrator.journal.Studies;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.result.Result;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.Set;

/** One study on a simulated clock and network, with seeded faults and the invariants checked at every event. */
final class Schedule implements Journal, Outbox {
    private static final String ID = "s";
    private static final long TICK = 10_000;
    private static final long LONGEST_DELAY = 20_000;
    private static final long LONGEST_STUDY = Duration.ofDays(2).toMillis();
    private static final Patience PATIENCE = new Patience(Duration.ofMinutes(1), Duration.ofMinutes(1));

    /** The chance of each fault at each opportunity. */
    record Faults(double duplicate, double drop, double restart) {}

    /** How often each fault has struck. */
    static final class Tally {
        int duplicates;
        int drops;
        int restarts;
        int fenced;
    }

    private record Action(long at, long order, Runnable run) {}

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Roles roles;
    private final Faults faults;
    private final Tally tally;
    private final Random random;
    private final Queue<Action> future =
            new PriorityQueue<>(Comparator.comparingLong(Action::at).thenComparingLong(Action::order));
    private final List<Entry> log = new ArrayList<>();
    private final Set<String> answered = new HashSet<>();
    private final Set<String> requested = new HashSet<>();
    private final Set<Event.Receipt> dropped = new HashSet<>();
    private Studies studies = new Studies(Archive.NONE);
    private Heartbeats heartbeats = new Heartbeats();
    private Driver driver;
    private long now;
    private long order;

    Schedule(long seed, Faults faults, Roles roles, Tally tally) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.faults = faults;
        this.roles = roles;
        this.tally = tally;
    }

    Result run(Event.Opened opened) {
        log.add(new Entry(ID, 0, 0, opened));
        restart();
        later(0, this::tick);
        while (!state().announced()) {
            Action next = future.remove();
            now = next.at();
            assertThat(now).as("the study does not hang").isLessThan(LONGEST_STUDY);
            try {
                next.run().run();
            } catch (Crash e) {
                tally.restarts++;
                // What was being handled was not acknowledged, so it comes again.
                later(delay(), next.run());
                restart();
            }
        }
        return Results.result(state());
    }

    /** A new owner knows only the journal, which it reads back from JSON. */
    private void restart() {
        studies = new Studies(Archive.NONE);
        log.forEach(entry -> studies.apply(Json.readVersioned(Json.bytes(entry), Entry.class)));
        heartbeats = new Heartbeats();
        heartbeats.deafUntil(now);
        driver = new Driver(ID, this, this, heartbeats, PATIENCE, () -> now);
    }

    private void tick() {
        driver.drive();
        later(TICK, this::tick);
    }

    private Study state() {
        return study(ID).orElseThrow();
    }

    @Override
    public Optional<Study> study(String id) {
        return studies.get(id);
    }

    @Override
    public boolean append(Entry entry) {
        maybeCrash();
        if (faults.restart() > 0 && strikes(faults.duplicate())) {
            // A former owner that wrote the same entry, and whose write lands late.
            later(delay(), () -> tally.fenced += land(entry) ? 0 : 1);
        }
        boolean taken = land(entry);
        maybeCrash();
        return taken;
    }

    private boolean land(Entry entry) {
        log.add(entry);
        boolean taken = studies.apply(entry);
        if (taken && entry.event() instanceof Event.Answered answer) {
            assertThat(answered.add(answer.evaluationId()))
                    .as("a run counts once")
                    .isTrue();
        }
        assertThat(state().asked()).as("the budget").isLessThanOrEqualTo(state().budget());
        return taken;
    }

    @Override
    public void publish(Message message) {
        if (message instanceof Step step) {
            send(step);
        }
        maybeCrash();
    }

    /** A dropped step is also what a service's death in mid-step comes to. */
    private void send(Step step) {
        if (!drops()) {
            deliver(
                    step instanceof Step.CandidatesScored || step instanceof Step.Failed
                            ? () -> receive(step)
                            : () -> send(roles.answer(step)));
        }
    }

    @Override
    public Event.Receipt request(Evaluation.Requested request) {
        assertThat(answered).as("a journalled run is not requested again").doesNotContain(request.evaluationId());
        boolean first = requested.add(request.evaluationId());
        assertThat(first || faults.drop() > 0 || faults.restart() > 0)
                .as("when nothing is lost and nothing dies, a run is requested once")
                .isTrue();
        var receipt = new Event.Receipt(request.evaluationId(), request.attempt(), 0, order++);
        // A third loss would rightly count as a crash of the model, and so change the result.
        boolean mayLose = request.attempt() == 1;
        if (mayLose && drops()) {
            dropped.add(receipt);
        } else {
            deliver(() -> work(request, random.nextInt(20), mayLose && drops(), receipt));
        }
        maybeCrash();
        return receipt;
    }

    /** A job of so many heartbeats, at whose end its worker answers or dies. */
    private void work(Evaluation.Requested request, int beats, boolean dies, Event.Receipt receipt) {
        var beat = new Evaluation.Running(ID, request.evaluationId(), request.attempt(), "w");
        later(delay(), () -> heartbeats.hear(state(), beat, now));
        if (beats > 0) {
            later(TICK, () -> work(request, beats - 1, dies, receipt));
        } else if (!dies) {
            deliver(() -> receive(roles.answer(request)));
        } else if (faults.restart() > 0) {
            // A new owner may never have heard this worker, so only the broker can tell it of the loss.
            dropped.add(receipt);
        }
    }

    @Override
    public Fate fate(Evaluation.Requested request, Event.Receipt receipt) {
        return dropped.contains(receipt) ? Fate.GONE : Fate.READ;
    }

    private void receive(Message message) {
        if (message instanceof Evaluation answer) {
            heartbeats.hear(state(), answer, now);
        }
        update(ID, now, study -> Replies.accept(study, message, now));
        driver.drive();
    }

    private void deliver(Runnable arrival) {
        later(delay(), arrival);
        if (strikes(faults.duplicate())) {
            tally.duplicates++;
            later(delay() * 20, arrival);
        }
    }

    private boolean drops() {
        boolean drops = strikes(faults.drop());
        tally.drops += drops ? 1 : 0;
        return drops;
    }

    private void maybeCrash() {
        if (strikes(faults.restart())) {
            throw new Crash();
        }
    }

    private boolean strikes(double chance) {
        return random.nextDouble() < chance;
    }

    private long delay() {
        return random.nextLong(LONGEST_DELAY);
    }

    private void later(long delay, Runnable action) {
        future.add(new Action(now + delay, order++, action));
    }
}
