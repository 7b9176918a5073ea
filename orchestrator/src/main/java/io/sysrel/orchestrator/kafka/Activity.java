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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** What the workers are doing now. Every replica listens to all of them, so a handover loses no heartbeat. */
@Singleton
public final class Activity {
    private static final long WORKER_EXPIRY_MILLIS = 20_000;

    private final Heartbeats heartbeats = new Heartbeats();
    private final Map<String, Seen> workers = new ConcurrentHashMap<>();
    private final Map<String, String> denialsByStudy = new ConcurrentHashMap<>();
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
        return Summaries.of(study, heartbeats, System.currentTimeMillis(), obstacles(study));
    }

    /** What keeps this replica from driving the study, and one of its models' workers from taking its jobs. */
    private List<String> obstacles(Study study) {
        if (study.finish().isPresent()) {
            return List.of();
        }
        Optional<String> ours = Optional.ofNullable(denialsByStudy.get(study.id()))
                .map(denial -> "the orchestrator cannot go on: " + denial);
        Optional<String> theirs = workers.values().stream()
                .map(Seen::status)
                .filter(worker -> worker.obstacle() != null && isAwaited(worker, study))
                .min(Comparator.comparing(WorkerStatus::workerId))
                .map(worker -> worker.workerId() + " cannot take jobs: " + worker.obstacle());
        return Stream.concat(ours.stream(), theirs.stream()).toList();
    }

    private boolean isAwaited(WorkerStatus worker, Study study) {
        return demands(study).stream()
                .filter(demand -> demand.waiting() > 0)
                .map(StudySummary.Demand::model)
                .anyMatch(model -> study.models().builtIn(model)
                        ? worker.models().isEmpty()
                        : worker.models().contains(model));
    }

    /** Notes the missing right that stopped the last try at driving a study, or with null that none did. */
    void noteDenial(String studyId, @Nullable String denial) {
        denialsByStudy.compute(studyId, (id, earlier) -> denial);
    }

    /** The study's unanswered evaluations, by model. */
    public List<StudySummary.Demand> demands(Study study) {
        return Summaries.demands(study, heartbeats, System.currentTimeMillis());
    }

    /** Our own workers that have lately been heard from. Their busy slots are counted as {@link #demands} counts running jobs. */
    public List<WorkerStatus> workers() {
        Map<String, Long> running = heartbeats.runningByWorker(journal.studies().active(), System.currentTimeMillis());
        return workers.values().stream()
                .map(Seen::status)
                .filter(status -> status.slots() > 0)
                .map(status -> new WorkerStatus(
                        status.workerId(),
                        status.models(),
                        status.slots(),
                        (int) Math.min(status.slots(), running.getOrDefault(status.workerId(), 0L)),
                        status.obstacle()))
                .sorted(Comparator.comparing(WorkerStatus::workerId))
                .toList();
    }

    /** Starts at the results that may not be journalled yet, so that an answer in a backlog is not taken for silence. */
    void follow() {
        Map<TopicPartition, Long> from =
                new HashMap<>(cluster.committed(cluster.topics().orchestrators()));
        from.putAll(cluster.offsets(cluster.partitionsOf(cluster.topics().name(Topic.WORKERS)), OffsetSpec.latest()));
        long now = System.currentTimeMillis();
        heartbeats.deafUntil(now);
        heartbeats.caughtUpTo(now);
        tail = new Tail(cluster, List.of(Topic.RESULTS, Topic.WORKERS), from, this::read);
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
