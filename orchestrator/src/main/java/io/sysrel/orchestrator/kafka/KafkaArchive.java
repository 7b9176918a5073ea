package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.journal.Archive;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Parts;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Reads a study's entries again from the stretch of the journal's topic in which they lie. */
final class KafkaArchive implements Archive {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Cluster cluster;
    private final Map<String, Stretch> stretches = new ConcurrentHashMap<>();

    /** The offsets of a study's first and last records. Those of other studies lie between them. */
    private record Stretch(int partition, long first, long last) {}

    KafkaArchive(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Notes where a record of the journal lies. */
    void note(ConsumerRecord<byte[], byte[]> record) {
        stretches.merge(
                key(record),
                new Stretch(record.partition(), record.offset(), record.offset()),
                (known, next) -> known.partition() == next.partition()
                        ? new Stretch(known.partition(), known.first(), next.last())
                        : known);
    }

    @Override
    public boolean holds(String id) {
        return stretches.containsKey(id);
    }

    @Override
    public void replay(String id, Consumer<Entry> reader) {
        // One for each call, so that a long read for a report never holds up the thread that follows the journal.
        KafkaConsumer<byte[], byte[]> consumer = Tail.consumer(cluster);
        try {
            replay(id, consumer, reader);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void replay(String id, KafkaConsumer<byte[], byte[]> consumer, Consumer<Entry> reader) {
        Stretch stretch = Objects.requireNonNull(stretches.get(id));
        var partition = new TopicPartition(cluster.topics().name(Topic.JOURNAL), stretch.partition());
        consumer.assign(List.of(partition));
        consumer.seek(partition, stretch.first());
        Parts parts = new Parts();
        long lastProgress = System.nanoTime();
        while (consumer.position(partition) <= stretch.last()) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                lastProgress = System.nanoTime();
                if (record.offset() <= stretch.last() && key(record).equals(id)) {
                    read(parts, record, reader);
                }
            }
            if (System.nanoTime() - lastProgress > Cluster.TIMEOUT.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException("still reading " + partition);
            }
        }
    }

    private static void read(Parts parts, ConsumerRecord<byte[], byte[]> record, Consumer<Entry> reader) {
        try {
            parts.read(Inbox.valueOf(record), Entry.class).ifPresent(reader);
        } catch (RuntimeException unusable) {
            // It was passed over, and reported, when it was first read.
        }
    }

    private static String key(ConsumerRecord<byte[], byte[]> record) {
        return record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
    }
}
