package io.sysrel.worker.queue;

import io.sysrel.transport.Cluster;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * One membership of a request topic's share group, which has the topic's name. It gets one record at a time, and knows
 * whether that is still its own.
 *
 * <p>A lock on a record lives only in the memory of the partition's leader, so a new leader would hand out a running job
 * again. An acceptance is stored and replicated. A request is therefore accepted first, and run afterwards.
 */
final class Member implements AutoCloseable {
    /**
     * After an empty poll the client goes on fetching, and a second poll can then fetch a further record that nobody
     * is told of. So a member's first empty poll is its last, and is long enough to make joining anew rare.
     */
    private static final Duration LONGEST_POLL = Duration.ofMinutes(5);

    /** The client drops a response that takes longer. That must leave time for an acceptance within the lock. */
    private static final Duration LONGEST_REQUEST = Duration.ofSeconds(7);

    /** The shortest that a broker allows by default; assumed if it does not tell. */
    private static final int SHORTEST_LOCK_MILLIS = 15_000;

    /** The rest is a margin for pauses too short to be noticed. */
    private static final double TRUSTED_PART_OF_LOCK = 0.8;

    private final String topic;
    private final Pauses pauses;
    private final ShareConsumer<byte[], byte[]> consumer;

    /** A record, with the time until which its lock cannot have run out. */
    record Delivery(ConsumerRecord<byte[], byte[]> record, long lockedUntil) {
        boolean surelyLocked() {
            return System.currentTimeMillis() < lockedUntil;
        }

        /** How often the group has handed it out, this time included. */
        int count() {
            return record.deliveryCount().orElse((short) 1);
        }
    }

    Member(Cluster cluster, String topic, Pauses pauses) {
        this.topic = topic;
        this.pauses = pauses;
        consumer = new KafkaShareConsumer<>(
                cluster.settings(Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        topic,
                        ConsumerConfig.SHARE_ACKNOWLEDGEMENT_MODE_CONFIG,
                        "explicit",
                        ConsumerConfig.SHARE_ACQUIRE_MODE_CONFIG,
                        "record_limit",
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        1,
                        ConsumerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                        (int) LONGEST_REQUEST.toMillis(),
                        // A full worker does not poll, perhaps for days, and must stay a member.
                        ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                        Integer.MAX_VALUE)),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic));
    }

    /** Waits for a record. If none comes, this member must be closed. */
    Optional<Delivery> next() {
        long polledAt = System.currentTimeMillis();
        ConsumerRecords<byte[], byte[]> records = consumer.poll(LONGEST_POLL);
        if (records.isEmpty()) {
            return Optional.empty();
        }
        // It was locked during this poll, and by the last request, unless that request's response lay unread in a
        // pause.
        long lastRequestAt = System.currentTimeMillis() - LONGEST_REQUEST.toMillis();
        long lockedAt = pauses.awakeSince() < lastRequestAt ? Math.max(polledAt, lastRequestAt) : polledAt;
        int lock = consumer.acquisitionLockTimeoutMs().orElse(SHORTEST_LOCK_MILLIS);
        return Optional.of(new Delivery(records.iterator().next(), lockedAt + (long) (TRUSTED_PART_OF_LOCK * lock)));
    }

    /**
     * Whether the record is now this worker's alone. The broker's consent does not show that: it also consents once the
     * lock has run out and another worker has accepted the record.
     */
    boolean accept(Delivery delivery) {
        return acknowledge(delivery, AcknowledgeType.ACCEPT) && delivery.surelyLocked();
    }

    /** Whether the broker consented. If it did not, this member must be closed, which frees whatever it still holds. */
    boolean acknowledge(Delivery delivery, AcknowledgeType type) {
        consumer.acknowledge(delivery.record(), type);
        Collection<Optional<KafkaException>> outcomes =
                consumer.commitSync(LONGEST_REQUEST).values();
        return !outcomes.isEmpty() && outcomes.stream().allMatch(Optional::isEmpty);
    }

    @Override
    public void close() {
        // An interrupt that ended the poll would also keep the consumer from leaving its group.
        var unused = Thread.interrupted();
        try {
            consumer.close(LONGEST_REQUEST);
        } catch (KafkaException e) {
            System.getLogger(Member.class.getName())
                    .log(Level.WARNING, "Left " + topic + " without the broker's answer: " + e);
        }
    }
}
