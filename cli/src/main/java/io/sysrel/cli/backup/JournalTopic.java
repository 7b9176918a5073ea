package io.sysrel.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sysrel.cli.Failure;
import io.sysrel.protocol.journal.Backup;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Tail;
import io.sysrel.transport.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.StringSerializer;

/** The journal's topic as plain records, whatever they say. */
record JournalTopic(Cluster cluster) {
    private static final Duration POLL = Duration.ofMillis(200);

    /** Enough records on their way to fill the producer's batches. */
    private static final int MOST_IN_FLIGHT = 1_000;

    /** A source of records. */
    interface Lines {
        void forEach(Consumer<Backup.Line> reader);
    }

    String name() {
        return cluster.topics().name(Topic.JOURNAL);
    }

    Backup.Head head() {
        List<TopicPartition> partitions = partitions();
        return Backup.Head.of(
                partitions.size(), sum(partitions, OffsetSpec.latest()) - sum(partitions, OffsetSpec.earliest()));
    }

    /** Gives all that the topic holds now. A study lies in one partition, so each is whole up to some entry. */
    void read(Consumer<Backup.Line> reader) {
        Map<TopicPartition, Long> ends = cluster.offsets(partitions(), OffsetSpec.latest());
        KafkaConsumer<byte[], byte[]> consumer = Tail.consumer(cluster);
        try {
            ends.forEach((partition, end) -> read(consumer, partition, end, reader));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Returns once the brokers have all the records, each in the partition that the services give its key. */
    void append(Lines lines) {
        var producer = new KafkaProducer<>(
                cluster.settings(Publisher.PRODUCER_SETTINGS), new StringSerializer(), new StringSerializer());
        Deque<Future<RecordMetadata>> inFlight = new ArrayDeque<>();
        try {
            lines.forEach(line -> {
                inFlight.add(producer.send(new ProducerRecord<>(name(), line.key(), line.value())));
                while (inFlight.size() > MOST_IN_FLIGHT
                        || (!inFlight.isEmpty() && inFlight.element().isDone())) {
                    Cluster.await(inFlight.remove());
                }
            });
            inFlight.forEach(Cluster::await);
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    boolean hasOrchestrator() {
        String group = cluster.topics().orchestrators();
        try {
            return Cluster.await(cluster.admin()
                            .describeConsumerGroups(List.of(group))
                            .all())
                    .values()
                    .stream()
                    .anyMatch(found -> !found.members().isEmpty());
        } catch (GroupIdNotFoundException neverStarted) {
            return false;
        }
    }

    /** Makes the missing topics, and waits until the broker that is asked has heard of this one. */
    void create() {
        cluster.createTopics();
        KafkaConsumer<byte[], byte[]> consumer = Tail.consumer(cluster);
        try {
            consumer.endOffsets(List.of(new TopicPartition(name(), 0)), Cluster.TIMEOUT);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private List<TopicPartition> partitions() {
        try {
            return cluster.partitionsOf(name());
        } catch (UnknownTopicOrPartitionException e) {
            throw new Failure(cluster.bootstrap() + " has no topic " + name() + "; is --topic-prefix right?", e);
        }
    }

    private long sum(List<TopicPartition> partitions, OffsetSpec which) {
        return cluster.offsets(partitions, which).values().stream().reduce(0L, Long::sum);
    }

    private static void read(
            KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long end, Consumer<Backup.Line> reader) {
        consumer.assign(List.of(partition));
        consumer.seekToBeginning(List.of(partition));
        long lastProgress = System.nanoTime();
        while (consumer.position(partition) < end) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < end && record.value() != null) {
                    String key = record.key() == null ? null : new String(record.key(), UTF_8);
                    reader.accept(new Backup.Line(key, new String(record.value(), UTF_8)));
                }
                lastProgress = System.nanoTime();
            }
            if (System.nanoTime() - lastProgress > Cluster.TIMEOUT.toNanos()) {
                throw new TimeoutException("still reading " + partition);
            }
        }
    }
}
