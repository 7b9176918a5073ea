package io.sysrel.transport;

import io.sysrel.protocol.message.Message;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Follows whole topics on a thread of its own, outside any group, and can tell when it has read up to a point. That is
 * what a replica needs of the journal and a worker of the cancellations, and what a channel cannot give.
 */
public final class Tail implements AutoCloseable {
    private final Cluster cluster;
    private final List<TopicPartition> partitions;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Consumer<ConsumerRecord<byte[], byte[]>> reader;
    private final Map<TopicPartition, Long> positions = new HashMap<>();
    private final Thread thread;

    /** Reads the topics from their beginning. */
    public Tail(Cluster cluster, List<Topic> topics, Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        this(cluster, topics, Map.of(), reader);
    }

    /** Reads each partition from its offset in {@code from}, or else from its beginning. */
    public Tail(
            Cluster cluster,
            List<Topic> topics,
            Map<TopicPartition, Long> from,
            Consumer<ConsumerRecord<byte[], byte[]>> reader) {
        this.cluster = cluster;
        this.reader = reader;
        partitions = topics.stream()
                .flatMap(topic -> cluster.partitionsOf(cluster.topics().name(topic)).stream())
                .toList();
        Map<TopicPartition, Long> start = new HashMap<>(cluster.offsets(partitions, OffsetSpec.earliest()));
        start.replaceAll((partition, earliest) -> Math.max(earliest, from.getOrDefault(partition, earliest)));
        consumer = consumer(cluster);
        consumer.assign(partitions);
        start.forEach(consumer::seek);
        positions.putAll(start);
        thread = new Thread(this::follow, "tail-" + topics.get(0).suffix());
        thread.setDaemon(true);
        thread.start();
    }

    /** Reads a topic from its beginning, and hands over its messages of one kind. */
    public static <M extends Message> Tail of(Cluster cluster, Topic topic, Class<M> kind, Consumer<M> reader) {
        Parts parts = new Parts();
        return new Tail(
                cluster,
                List.of(topic),
                record -> parts.read(Inbox.valueOf(record), Message.class)
                        .filter(kind::isInstance)
                        .map(kind::cast)
                        .ifPresent(reader));
    }

    /** A consumer outside any group, for the caller to assign and position. */
    public static KafkaConsumer<byte[], byte[]> consumer(Cluster cluster) {
        return new KafkaConsumer<>(
                cluster.settings(Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                        false)),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
    }

    /** Returns once all that was on the topics at the call has been read. */
    public void catchUp() {
        cluster.offsets(partitions, OffsetSpec.latest()).forEach(this::awaitPosition);
    }

    /** Returns once everything before this position has been read. */
    public synchronized void awaitPosition(TopicPartition partition, long position) {
        long deadline = System.nanoTime() + Cluster.TIMEOUT.toNanos();
        try {
            while (positions.getOrDefault(partition, 0L) < position) {
                long left = (deadline - System.nanoTime()) / 1_000_000;
                if (left <= 0) {
                    throw new TimeoutException("still reading " + partition);
                }
                wait(left);
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** Whether the thread still runs. */
    public boolean alive() {
        return thread.isAlive();
    }

    private void follow() {
        try {
            while (true) {
                try {
                    consumer.poll(Duration.ofSeconds(1)).forEach(this::read);
                    notePositions();
                } catch (WakeupException | InterruptException closed) {
                    return;
                } catch (KafkaException e) {
                    Retry.log("read " + partitions.get(0).topic(), e);
                    Retry.pause();
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void read(ConsumerRecord<byte[], byte[]> record) {
        try {
            reader.accept(record);
        } catch (RuntimeException e) {
            System.getLogger(Tail.class.getName())
                    .log(Level.WARNING, "Skipped " + record.topic() + " at " + record.offset() + ": " + e.getMessage());
        }
    }

    /** Asked of the consumer, since the marker of another writer's transaction takes an offset but is no record. */
    private void notePositions() {
        Map<TopicPartition, Long> reached =
                partitions.stream().collect(Collectors.toMap(partition -> partition, consumer::position));
        synchronized (this) {
            positions.putAll(reached);
            notifyAll();
        }
    }

    @Override
    public void close() {
        consumer.wakeup();
    }
}
