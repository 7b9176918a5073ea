package io.sysrel.worker.queue;

import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.StudyCancelled;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Parts;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import io.sysrel.worker.EvaluationHandler;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;

/** Serves the handler's external models or, if it has none, the built-in ones. */
public final class Worker {
    private static final System.Logger LOG = System.getLogger(Worker.class.getName());
    private static final long HEARTBEAT_SECONDS = 5;

    private final String id;
    private final List<String> models;
    private final int slots;
    private final Publisher publisher;
    private final EvaluationHandler handler;
    private final Jobs jobs;
    private final Tail control;
    private final Semaphore free;
    private final List<Thread> threads = new ArrayList<>();
    private final ScheduledExecutorService heart = Executors.newSingleThreadScheduledExecutor();

    /** Joins the pipeline and starts taking jobs, at most {@code slots} at once over all models. */
    public Worker(Cluster cluster, Publisher publisher, EvaluationHandler handler, int slots) {
        if (slots < 1) {
            throw new IllegalArgumentException("a worker needs at least one slot; got " + slots);
        }
        this.id = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "worker") + "-"
                + UUID.randomUUID().toString().substring(0, 8);
        this.models = handler.externalModels();
        this.slots = slots;
        this.publisher = publisher;
        this.handler = handler;
        this.free = new Semaphore(slots, true);
        this.jobs = new Jobs(id, handler, publisher);
        List<String> topics = models.isEmpty()
                ? List.of(cluster.topics().name(Topic.REQUESTS))
                : models.stream().map(cluster.topics()::requests).toList();
        cluster.createTopics();
        topics.forEach(topic -> prepare(cluster, topic));
        control = followCancellations(cluster);
        var inbox = new Inbox(cluster.topics(), publisher);
        for (String topic : topics) {
            for (int slot = 1; slot <= slots; slot++) {
                threads.add(new Thread(new Slot(cluster, topic, inbox, jobs, free), "slot-" + slot + "-" + topic));
            }
        }
        threads.forEach(Thread::start);
        var unused = heart.scheduleWithFixedDelay(() -> beat(slots), 0, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
    }

    public String id() {
        return id;
    }

    /** The number of jobs that are running. */
    public int busy() {
        return slots - free.availablePermits();
    }

    /** Whether all its threads still run. */
    public boolean alive() {
        return control.alive() && (jobs.draining() || threads.stream().allMatch(Thread::isAlive));
    }

    /** Takes no more jobs, and returns when the running ones have been answered. */
    public void drain() throws InterruptedException {
        jobs.drain();
        for (Thread thread : threads) {
            thread.join();
        }
        handler.close();
        heart.shutdownNow();
        beat(0);
        control.close();
    }

    /** Reads past cancellations first, so that no queued job of a cancelled study starts. */
    private Tail followCancellations(Cluster cluster) {
        var parts = new Parts();
        Tail tail = new Tail(cluster, List.of(Topic.CONTROL), Tail.From.EARLIEST, record -> {
            if (parts.read(Inbox.valueOf(record), Message.class).orElse(null) instanceof StudyCancelled cancelled) {
                jobs.cancel(cancelled.studyId());
            }
        });
        try {
            tail.catchUp();
        } catch (RuntimeException e) {
            tail.close();
            throw e;
        }
        return tail;
    }

    /** A share group starts at its topic's end unless told otherwise, which would skip the jobs already queued. */
    private static void prepare(Cluster cluster, String topic) {
        cluster.createRequestTopic(topic, true);
        var fromStart =
                new AlterConfigOp(new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET);
        var group = new ConfigResource(ConfigResource.Type.GROUP, topic);
        Cluster.await(cluster.admin()
                .incrementalAlterConfigs(Map.of(group, List.of(fromStart)))
                .all());
        if (cluster.partitionsOf(topic).size() > 1) {
            LOG.log(
                    Level.WARNING,
                    topic + " has several partitions, as for third-party workers, so a job may wait"
                            + " while a slot is idle. Submit the problem with its command or umbridge model to get one.");
        }
    }

    private void beat(int offered) {
        try {
            jobs.beat();
            publisher.signal(new WorkerStatus(id, models, offered, busy()));
        } catch (RuntimeException e) {
            LOG.log(Level.WARNING, "Cannot send a heartbeat: " + e);
        }
    }
}
