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
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.learning.RunPurpose;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Progress;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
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
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** One study on a simulated clock and network, with seeded faults and the invariants checked at every event. */
final class Schedule implements Journal, Outbox, Archive {
    private static final String ID = "s";
    private static final long TICK = 10_000;
    private static final long LONGEST_DELAY = 20_000;
    private static final long LONGEST_STUDY = Duration.ofDays(2).toMillis();
    private static final double CANCELLED = 0.1;
    /** The share of an asynchronous study's runs that take many times as long as the others. */
    private static final double STRAGGLERS = 0.05;

    /** Half of it, less a tick, must cover the time between two heartbeats' arrivals, as it does in the services' defaults. */
    private static final Duration SILENCE = Duration.ofSeconds(90);

    private static final Patience PATIENCE = new Patience(Duration.ofMinutes(1), SILENCE, SILENCE);

    /** How long the broker stores nothing from workers, once in each study with faults. It outlasts the patience. */
    private static final long OUTAGE = Duration.ofMinutes(3).toMillis();

    /** The chance of each fault at each opportunity. */
    record Faults(double duplicate, double drop, double restart) {}

    /** How often each fault has struck. */
    static final class Tally {
        int duplicates;
        int drops;
        int restarts;
        int fenced;
        int deleted;
        int deletedUnannounced;
        int abandoned;
        int twins;
        int failedProbes;
        int deadWorkers;
    }

    private record Action(long at, long order, Runnable run) {}

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final UnaryOperator<Step> steps;
    private final Faults faults;
    private final Tally tally;
    private final Random random;
    private final Queue<Action> future =
            new PriorityQueue<>(Comparator.comparingLong(Action::at).thenComparingLong(Action::order));
    private final List<Entry> log = new ArrayList<>();
    private final Invariants invariants = new Invariants();
    private final Set<Event.Receipt> dropped = new HashSet<>();
    private final Set<Event.Receipt> taken = new HashSet<>();

    /** Whether the workers are ours, which take a request off the queue before they run it, or a third party's. */
    private final boolean ownWorkers;

    private final long outageFrom;
    private Studies studies = new Studies(this);
    private Heartbeats heartbeats = new Heartbeats();
    private Driver driver;
    private Result result;
    private long now;
    private long order;

    Schedule(long seed, Faults faults, UnaryOperator<Step> steps, Tally tally) {
        this.random = new Random(seed * 0x9E3779B97F4A7C15L);
        this.faults = faults;
        this.steps = steps;
        this.tally = tally;
        ownWorkers = random.nextBoolean();
        outageFrom = faults.duplicate() > 0 ? 20 * delay() : -OUTAGE;
    }

    /** Gives the result as it was published at the end, and goes on until the last late message has come. */
    Result run(Event.Opened opened) {
        log.add(new Entry(ID, 0, 0, opened));
        restart();
        later(0, this::tick);
        if (faults.duplicate() > 0 && random.nextBoolean()) {
            later(delay(), this::delete);
        }
        if (opened.problem().settings().asynchronous() && strikes(CANCELLED)) {
            later(50 * delay(), () -> receive(new Command.Cancel(ID)));
        }
        while (!future.isEmpty()) {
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
        return result;
    }

    /** A new owner knows only the journal, which it reads back from JSON. */
    private void restart() {
        Optional<Result> before = study(ID).map(Results::result);
        studies = new Studies(this);
        log.forEach(entry -> studies.apply(Json.readVersioned(Json.bytes(entry), Entry.class)));
        before.ifPresent(live -> assertThat(study(ID).map(Results::result))
                .as("the replayed result")
                .contains(live));
        invariants.shown(studies, ID);
        heartbeats = new Heartbeats();
        heartbeats.deafUntil(now);
        driver = new Driver(ID, this, this, heartbeats, PATIENCE, () -> now);
    }

    private void tick() {
        driver.drive();
        if (studies.active(ID).isPresent()) {
            later(TICK, this::tick);
        }
    }

    /** A user who keeps asking until the study may be deleted. */
    private void delete() {
        update(ID, now, Rules::delete);
        if (!studies.deleted(ID)) {
            later(delay(), this::delete);
        }
    }

    @Override
    public boolean holds(String id) {
        return true;
    }

    @Override
    public void replay(String id, Consumer<Entry> reader) {
        log.forEach(reader);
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
        boolean counted = land(entry);
        maybeCrash();
        return counted;
    }

    private boolean land(Entry entry) {
        Study before = study(ID).orElse(null);
        log.add(entry);
        boolean counted = studies.apply(entry);
        if (counted) {
            invariants.journalled(before, entry.event());
            invariants.shown(studies, ID);
            count(before, entry.event());
        }
        return counted;
    }

    private void count(Study before, Event event) {
        if (event instanceof Event.Deleted) {
            tally.deleted++;
            tally.deletedUnannounced += before.announced() ? 0 : 1;
        } else if (event instanceof Event.Finished end && end.status().concluded()) {
            tally.abandoned += before.openJobs().size();
        } else if (event instanceof Event.Added added && before.iteration() > 1) {
            tally.twins += added.points().get(0).point().purpose() == RunPurpose.SPARE ? 1 : 0;
        }
    }

    @Override
    public void publish(Message message) {
        invariants.published(message);
        if (message instanceof Step step) {
            send(step);
        } else if (message instanceof Progress progress && progress.result().status() != StudyStatus.RUNNING) {
            result = progress.result();
        }
        maybeCrash();
    }

    /** A dropped step is also what a service's death in mid-step comes to. */
    private void send(Step step) {
        if (!drops()) {
            deliver(
                    step instanceof Step.CandidatesScored || step instanceof Step.Failed
                            ? () -> receive(step)
                            : () -> send(steps.apply(step)));
        }
    }

    @Override
    public Event.Receipt request(Evaluation.Requested request) {
        Study study = study(ID).orElseThrow();
        boolean first = invariants.requested(study, request.evaluationId());
        assertThat(first || faults.drop() > 0 || faults.restart() > 0)
                .as("when nothing is lost and nothing dies, a run is requested once")
                .isTrue();
        var receipt = new Event.Receipt(request.evaluationId(), request.attempt(), 0, order++);
        // A third loss would rightly count as a crash of the model, and so change the result.
        boolean mayLose = request.attempt() == 1;
        if (mayLose && drops()) {
            dropped.add(receipt);
        } else {
            int beats = study.problem().settings().asynchronous() && strikes(STRAGGLERS) ? 100 : random.nextInt(20);
            deliver(() -> work(request, beats, mayLose && drops(), receipt));
        }
        maybeCrash();
        return receipt;
    }

    /** A job of so many heartbeats, at whose end its worker answers or dies. */
    private void work(Evaluation.Requested request, int beats, boolean dies, Event.Receipt receipt) {
        var beat = new Evaluation.Running(ID, request.evaluationId(), request.attempt(), "w", null);
        taken.add(receipt);
        if (!inOutage()) {
            later(delay(), () -> hear(beat));
        }
        if (beats > 0 || inOutage()) {
            later(TICK, () -> work(request, beats - 1, dies, receipt));
        } else if (!dies) {
            deliver(() -> receive(Roles.answer(request)));
        } else if (ownWorkers) {
            tally.deadWorkers++;
        } else if (faults.restart() > 0) {
            // A new owner may never have heard this worker, so only the broker can tell it of the loss.
            dropped.add(receipt);
        }
    }

    @Override
    public Fate fate(Evaluation.Requested request, Event.Receipt receipt) {
        Fate queued = taken.contains(receipt) ? Fate.TAKEN : Fate.HELD;
        return dropped.contains(receipt) ? Fate.GONE : ownWorkers ? queued : Fate.READ;
    }

    @Override
    public boolean carriesHeartbeats(String studyId) {
        tally.failedProbes += inOutage() ? 1 : 0;
        return !inOutage();
    }

    private boolean inOutage() {
        return now >= outageFrom && now < outageFrom + OUTAGE;
    }

    private void hear(Evaluation message) {
        studies.active(ID).ifPresent(study -> heartbeats.hear(study, message, now));
    }

    private void receive(Message message) {
        if (message instanceof Evaluation answer) {
            hear(answer);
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
