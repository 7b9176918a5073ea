package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.drive.Outbox;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.ListShareGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.TopicPartition;

/** Publishes to Kafka, and asks the brokers what became of requests. */
@Singleton
final class KafkaOutbox implements Outbox {
    /** Thousands of queued jobs may be asked about each second, so the brokers' answer is kept for this long. */
    private static final long FRESH_NANOS = 2_000_000_000L;

    private final Cluster cluster;
    private final Publisher publisher;
    private final Map<String, Queue> queues = new ConcurrentHashMap<>();

    /** A request topic: by partition, the offsets that can still be delivered, and the fate of those. */
    private record Queue(long seenAt, Map<Integer, Long> starts, Map<Integer, Long> ends, Fate rest) {}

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
        return there ? queue.rest() : Fate.GONE;
    }

    /** The workers' group has the name of its topic. */
    private Queue inspect(String topic) {
        List<TopicPartition> partitions = cluster.partitionsOf(topic);
        Map<Integer, Long> starts = offsets(partitions, OffsetSpec.earliest());
        Fate rest = Fate.UNREAD;
        for (var group : Cluster.await(cluster.admin().listGroups().all())) {
            if (group.groupId().equals(topic) && group.type().orElse(GroupType.UNKNOWN) == GroupType.SHARE) {
                rest = Fate.HELD;
                var spec = new ListShareGroupOffsetsSpec().topicPartitions(partitions);
                Cluster.await(cluster.admin()
                                .listShareGroupOffsets(Map.of(topic, spec))
                                .partitionsToOffsetInfo(topic))
                        .forEach((partition, found) -> starts.merge(
                                partition.partition(), found == null ? 0 : found.startOffset(), Math::max));
            } else if (group.groupId().equals(topic)
                    && group.groupState().orElse(GroupState.EMPTY) != GroupState.EMPTY) {
                rest = Fate.READ;
            }
        }
        return new Queue(System.nanoTime(), starts, offsets(partitions, OffsetSpec.latest()), rest);
    }

    private Map<Integer, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        Map<Integer, Long> offsets = new HashMap<>();
        cluster.offsets(partitions, which).forEach((partition, offset) -> offsets.put(partition.partition(), offset));
        return offsets;
    }
}
