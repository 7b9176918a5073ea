package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.drive.Heartbeats;
import io.sysrel.orchestrator.drive.Summaries;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Parts;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** What the workers are doing now. Every replica listens to all of them, so a handover loses no heartbeat. */
@Singleton
public final class Activity {
    private static final long WORKER_EXPIRY_MILLIS = 20_000;

    private final Heartbeats heartbeats = new Heartbeats();
    private final Map<String, Seen> workers = new ConcurrentHashMap<>();
    private final Parts parts = new Parts();
    private final Cluster cluster;
    private final KafkaJournal journal;
    private volatile @Nullable Tail tail;

    private record Seen(WorkerStatus status, long at) {}

    Activity(Cluster cluster, KafkaJournal journal) {
        this.cluster = cluster;
        this.journal = journal;
    }

    public StudySummary summary(Study study) {
        return Summaries.of(study, heartbeats, System.currentTimeMillis());
    }

    /** The study's unanswered evaluations, by model. */
    public List<StudySummary.Demand> demands(Study study) {
        return Summaries.demands(study, heartbeats, System.currentTimeMillis());
    }

    /** Our own workers that have lately been heard from. */
    public List<WorkerStatus> workers() {
        return workers.values().stream()
                .map(Seen::status)
                .filter(status -> status.slots() > 0)
                .sorted(Comparator.comparing(WorkerStatus::workerId))
                .toList();
    }

    void follow() {
        heartbeats.deafUntil(System.currentTimeMillis());
        tail = new Tail(cluster, List.of(Topic.RESULTS, Topic.WORKERS), Tail.From.LATEST, this::read);
    }

    Tail tail() {
        return Objects.requireNonNull(tail);
    }

    Heartbeats heartbeats() {
        return heartbeats;
    }

    void prune(long now) {
        heartbeats.prune(journal.studies()::active);
        workers.values().removeIf(seen -> now - seen.at() > WORKER_EXPIRY_MILLIS);
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        long now = System.currentTimeMillis();
        try {
            Message message = parts.read(Inbox.valueOf(record), Message.class).orElse(null);
            if (message instanceof WorkerStatus status) {
                workers.put(status.workerId(), new Seen(status, now));
            } else if (message instanceof Evaluation evaluation) {
                journal.studies().active(message.studyId()).ifPresent(study -> heartbeats.hear(study, evaluation, now));
            }
        } catch (UnreadableException e) {
            // The incoming channel reads these records too, and files the dead letter once for all replicas.
        }
    }
}
