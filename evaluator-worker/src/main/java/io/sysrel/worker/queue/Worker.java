package io.sysrel.worker.queue;

import io.sysrel.protocol.message.StudyCancelled;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import io.sysrel.worker.EvaluationHandler;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Serves the handler's external models or, if it has none, the built-in ones. */
public final class Worker {
    /** The orchestrator's patience with a job is a few of these. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    /** A changed status goes out within this time. A worker that leaves waits no longer to say so. */
    private static final Duration STATUS_DELAY = Duration.ofSeconds(1);

    /** For heartbeats, statuses, sweeps and noticing pauses, since each can block and must hold up none of the others. */
    private static final int TIMER_THREADS = 4;

    private final String id;
    private final Cluster cluster;
    private final Publisher publisher;
    private final EvaluationHandler handler;
    private final Slots slots;
    private final Jobs jobs;
    private final List<Intake> intakes;
    private final Pauses pauses = new Pauses();
    private final Set<String> preparedTopics = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timers = Executors.newScheduledThreadPool(TIMER_THREADS);
    private volatile @Nullable Tail control;
    private @Nullable WorkerStatus lastStatus;
    private long lastStatusAt;

    /** A worker that runs at most {@code slots} jobs at once over all models. */
    public Worker(Cluster cluster, Publisher publisher, EvaluationHandler handler, int slots) {
        if (slots < 1) {
            throw new IllegalArgumentException("a worker needs at least one slot; got " + slots);
        }
        this.id = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "worker") + "-"
                + UUID.randomUUID().toString().substring(0, 8);
        this.cluster = cluster;
        this.publisher = publisher;
        this.handler = handler;
        this.slots = new Slots(slots);
        this.jobs = new Jobs(id, handler, publisher);
        List<String> topics = handler.externalModels().isEmpty()
                ? List.of(cluster.topics().name(Topic.REQUESTS))
                : handler.externalModels().stream()
                        .map(cluster.topics()::requests)
                        .toList();
        this.intakes = topics.stream().map(this::intake).toList();
    }

    private Intake intake(String topic) {
        var inbox = new Inbox(cluster.topics(), publisher);
        return new Intake(topic, () -> prepare(topic), () -> new Member(cluster, topic, pauses), inbox, slots, jobs);
    }

    /** Returns at once. The worker takes jobs as soon as Kafka lets it, and until then has an {@link #obstacle}. */
    public void start() {
        every(Pauses.TICK, pauses::awakeSince);
        every(HEARTBEAT, jobs::beat);
        every(HEARTBEAT, jobs::sweep);
        every(STATUS_DELAY, this::sendStatusIfDue);
        intakes.forEach(Intake::start);
    }

    public String id() {
        return id;
    }

    /** The number of jobs that are running. */
    public int busy() {
        return slots.busy();
    }

    /** Whether it can take the jobs of all its models. */
    public boolean ready() {
        return intakes.stream().allMatch(Intake::ready);
    }

    /** What keeps it from taking jobs. */
    public Optional<KafkaException> obstacle() {
        return intakes.stream().flatMap(intake -> intake.obstacle().stream()).findFirst();
    }

    /** Whether all its threads still run. */
    public boolean alive() {
        Tail cancellations = control;
        return timers.isShutdown()
                || ((cancellations == null || cancellations.alive())
                        && intakes.stream().allMatch(Intake::alive));
    }

    /** From now on, a run that fails is put down to the signal that ends the worker. */
    public void stopTakingJobs() {
        jobs.drain();
        intakes.forEach(Intake::stop);
    }

    /** Takes no more jobs, and returns when the running ones have been answered. */
    public void drain() throws InterruptedException {
        stopTakingJobs();
        for (Intake intake : intakes) {
            intake.awaitEnd();
        }
        jobs.awaitAll();
        handler.close();
        timers.execute(() -> publisher.signal(new WorkerStatus(id, handler.externalModels(), 0, 0, null)));
        timers.shutdown();
        if (!timers.awaitTermination(STATUS_DELAY.toMillis(), TimeUnit.MILLISECONDS)) {
            timers.shutdownNow();
        }
        Optional.ofNullable(control).ifPresent(Tail::close);
    }

    private void prepare(String topic) {
        Prerequisites.establish(cluster, topic);
        if (preparedTopics.add(topic)) {
            Prerequisites.warnOfSeveralPartitions(cluster, topic);
        }
        // Past cancellations are read first, so that no queued job of a cancelled study starts.
        cancellations().catchUp();
    }

    private synchronized Tail cancellations() {
        Tail tail = control;
        if (tail == null) {
            tail = Tail.of(cluster, Topic.CONTROL, StudyCancelled.class, cancelled -> jobs.cancel(cancelled.studyId()));
            control = tail;
        }
        return tail;
    }

    private void sendStatusIfDue() {
        int offered = intakes.stream().anyMatch(Intake::ready) ? slots.count() : 0;
        String obstacle = obstacle().map(Retry::reason).orElse(null);
        boolean changed =
                lastStatus == null || lastStatus.slots() != offered || !Objects.equals(lastStatus.obstacle(), obstacle);
        if ((offered > 0 || obstacle != null) && (changed || System.nanoTime() - lastStatusAt > HEARTBEAT.toNanos())) {
            lastStatus = new WorkerStatus(id, handler.externalModels(), offered, busy(), obstacle);
            lastStatusAt = System.nanoTime();
            publisher.signal(lastStatus);
        }
    }

    private void every(Duration period, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                System.getLogger(Worker.class.getName()).log(Level.WARNING, "Cannot send a heartbeat: " + e);
            }
        };
        var unused = timers.scheduleWithFixedDelay(guarded, 0, period.toMillis(), TimeUnit.MILLISECONDS);
    }
}
