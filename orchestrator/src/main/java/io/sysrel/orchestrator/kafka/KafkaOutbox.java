package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.drive.Outbox;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;

/** Publishes to Kafka, and asks the brokers what became of requests. */
@Singleton
final class KafkaOutbox implements Outbox {
    /** Thousands of queued jobs may be asked about each second, so the brokers' answer is kept for this long. */
    private static final long FRESH_NANOS = 2_000_000_000L;

    /** A write takes milliseconds, so brokers that need longer than this may be holding up heartbeats too. */
    private static final Duration LONGEST_PROBE = Duration.ofSeconds(3);

    /** No evaluation has this id, so every reader passes over its heartbeat. */
    private static final String PROBE_ID = "probe";

    private final Cluster cluster;
    private final Publisher publisher;
    private final Map<String, Queue> queues = new ConcurrentHashMap<>();
    private final Map<String, Long> probedAtByStudy = new ConcurrentHashMap<>();

    /**
     * A request topic. Its offsets are by partition.
     *
     * @param untaken the first offset that the share group may yet deliver
     * @param rest the fate of the requests from there on
     */
    private record Queue(
            long seenAt, Map<Integer, Long> starts, Map<Integer, Long> untaken, Map<Integer, Long> ends, Fate rest) {}

    KafkaOutbox(Cluster cluster, Publisher publisher) {
        this.cluster = cluster;
        this.publisher = publisher;
    }

    @Override
    public void publish(Message message) {
        publisher.publish(message);
    }

    @Override
    public Event.Receipt request(Evaluation.Requested request) {
        RecordMetadata stored = publisher.publish(request);
        return new Event.Receipt(request.evaluationId(), request.attempt(), stored.partition(), stored.offset());
    }

    @Override
    public Fate fate(Evaluation.Requested request, Event.Receipt receipt) {
        String topic = cluster.topics().of(request);
        Queue queue = queues.get(topic);
        if (queue == null || System.nanoTime() - queue.seenAt() > FRESH_NANOS) {
            queue = inspect(topic);
            queues.put(topic, queue);
        }
        // A receipt lies past the end when its journal was restored without the request topics.
        boolean there = receipt.offset() >= queue.starts().getOrDefault(receipt.partition(), 0L)
                && receipt.offset() < queue.ends().getOrDefault(receipt.partition(), 0L);
        if (!there) {
            return Fate.GONE;
        }
        return receipt.offset() < queue.untaken().getOrDefault(receipt.partition(), 0L) ? Fate.TAKEN : queue.rest();
    }

    /** Sends a heartbeat of its own, which goes to the partition that the study's workers write to. */
    @Override
    public boolean carriesHeartbeats(String studyId) {
        long now = System.nanoTime();
        probedAtByStudy.values().removeIf(at -> now - at > FRESH_NANOS);
        if (!probedAtByStudy.containsKey(studyId)) {
            try {
                publisher.publishWithin(
                        LONGEST_PROBE, new Evaluation.Running(studyId, PROBE_ID, 1, "orchestrator", null));
            } catch (RetriableException e) {
                return false;
            }
            probedAtByStudy.put(studyId, now);
        }
        return true;
    }

    /** The workers' group has the name of its topic. */
    private Queue inspect(String topic) {
        List<TopicPartition> partitions = cluster.partitionsOf(topic);
        Map<Integer, Long> ends = offsets(partitions, OffsetSpec.latest());
        Map<Integer, Long> untaken = Map.of();
        Fate rest = Fate.UNREAD;
        for (var group : Cluster.await(cluster.admin().listGroups().all())) {
            if (group.groupId().equals(topic) && group.type().orElse(GroupType.UNKNOWN) == GroupType.SHARE) {
                rest = Fate.HELD;
                untaken = untaken(topic, partitions, ends);
            } else if (group.groupId().equals(topic)
                    && group.groupState().orElse(GroupState.EMPTY) != GroupState.EMPTY) {
                rest = Fate.READ;
            }
        }
        return new Queue(System.nanoTime(), offsets(partitions, OffsetSpec.earliest()), untaken, ends, rest);
    }

    /**
     * The brokers store a share group's start offset as it was before the latest acceptance, so it never passes the last
     * request taken. That one shows as a lag of zero if nothing is queued behind it, and otherwise when the next is
     * taken. Sending it again any sooner would only put it in the same queue.
     *
     * @param ends from before this call, so that the lag counts every request below them
     */
    private Map<Integer, Long> untaken(String group, List<TopicPartition> partitions, Map<Integer, Long> ends) {
        var spec = new ListShareGroupOffsetsSpec().topicPartitions(partitions);
        Map<Integer, Long> untaken = new HashMap<>();
        Cluster.await(cluster.admin().listShareGroupOffsets(Map.of(group, spec)).partitionsToOffsetInfo(group))
                .forEach((partition, found) -> {
                    if (found != null) {
                        boolean allTaken = found.lag().equals(Optional.of(0L));
                        untaken.put(
                                partition.partition(),
                                allTaken ? ends.getOrDefault(partition.partition(), 0L) : found.startOffset());
                    }
                });
        return untaken;
    }

    private Map<Integer, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<Integer, Long> offsets = new HashMap<>();
        cluster.offsets(partitions, which).forEach((partition, offset) -> offsets.put(partition.partition(), offset));
        return offsets;
    }
}
