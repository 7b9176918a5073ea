package io.sysrel.transport;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.message.DeadLetter;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Puts messages on their topics. */
public final class Publisher {
    /**
     * A producer never gives up on a record, since a send that failed might still have arrived, and sending it again
     * would then run a job twice. It does give up on a broker that hangs, and as soon as the orchestrator does, so that
     * heartbeats are on their way again by the time that they are expected.
     */
    public static final Map<String, Object> PRODUCER_SETTINGS = Map.of(
            ProducerConfig.ACKS_CONFIG,
            "all",
            ProducerConfig.LINGER_MS_CONFIG,
            0,
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
            (int) Cluster.TIMEOUT.toMillis(),
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
            Integer.MAX_VALUE);

    private static final Duration ENDLESS = Duration.ofMillis(Integer.MAX_VALUE);
    private static final int LONGEST_QUOTE = 20_000;
    private static final int LONGEST_REASON = 1_000;

    private final Topics topics;
    private final Sender sender;

    /** A Kafka producer, plain or behind a channel. */
    public interface Sender {
        Future<RecordMetadata> send(ProducerRecord<String, byte[]> record);
    }

    public Publisher(Topics topics, Sender sender) {
        this.topics = topics;
        this.sender = sender;
    }

    /** Returns once the brokers have the message, however long that takes. */
    public RecordMetadata publish(Message message) {
        return awaitAll(send(message), ENDLESS);
    }

    /** Returns once the brokers have the message, and throws if they have not by the limit. It may still arrive. */
    public void publishWithin(Duration limit, Message message) {
        awaitAll(send(message), limit);
    }

    /** Sends a sign of life without waiting; the next one makes up for its loss. */
    public void signal(Message message) {
        var unused = send(message);
    }

    /** Appends any value under a study's key, waiting a limited time. */
    public RecordMetadata append(Topic topic, String studyId, byte[] value) {
        return awaitAll(send(topics.name(topic), studyId, studyId, value), Cluster.TIMEOUT);
    }

    /** Files a record that cannot be used under the dead letters, with the reason. */
    public void reject(ConsumerRecord<?, byte @Nullable []> record, String studyId, String reason) {
        String brief = reason.substring(0, Math.min(reason.length(), LONGEST_REASON));
        System.getLogger(Publisher.class.getName())
                .log(Level.WARNING, "Dead letter from " + record.topic() + " at " + record.offset() + ": " + brief);
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        String quote = new String(value, 0, Math.min(value.length, LONGEST_QUOTE), StandardCharsets.UTF_8);
        String id = studyId.substring(0, Math.min(studyId.length(), LONGEST_REASON));
        var letter = new DeadLetter(id, brief, record.topic(), record.partition(), record.offset(), quote);

        Retry.untilDone("file a dead letter", () -> append(Topic.DEAD_LETTERS, id, Json.bytes(letter)));
    }

    private List<Future<RecordMetadata>> send(Message message) {
        // Requests are keyed one by one, so that a study's jobs spread over an ordinary group's members.
        String key = message instanceof Evaluation.Requested request
                ? request.studyId() + "/" + request.evaluationId()
                : message.studyId();
        return send(topics.of(message), key, message.studyId(), Json.bytes(message));
    }

    private List<Future<RecordMetadata>> send(String topic, String key, String studyId, byte[] value) {
        List<Future<RecordMetadata>> sent = new ArrayList<>();
        Parts.split(studyId, value).forEach(part -> sent.add(sender.send(new ProducerRecord<>(topic, key, part))));
        return sent;
    }

    private static RecordMetadata awaitAll(List<Future<RecordMetadata>> sent, Duration limit) {
        List<RecordMetadata> stored =
                sent.stream().map(part -> Cluster.await(part, limit)).toList();
        return stored.get(stored.size() - 1);
    }
}
