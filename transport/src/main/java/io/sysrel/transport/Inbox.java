package io.sysrel.transport;

import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.Message;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Hands records to a handler as messages. Whatever cannot be read or used becomes a dead letter, never an error. */
public final class Inbox {
    private final Parts parts = new Parts();
    private final Topics topics;
    private final Publisher publisher;

    public Inbox(Topics topics, Publisher publisher) {
        this.topics = topics;
        this.publisher = publisher;
    }

    /** Runs the handler, again if Kafka fails it, so that the record may be acknowledged on return. */
    public void deliver(ConsumerRecord<?, byte @Nullable []> record, Consumer<Message> handler) {
        read(record).ifPresent(message -> {
            try {
                Retry.untilDone("handle a message", () -> handler.accept(message));
            } catch (InterruptException e) {
                throw e;
            } catch (RuntimeException e) {
                publisher.reject(record, message.studyId(), reason(e));
            }
        });
    }

    /** The message that the record is or completes, if it belongs on its topic. */
    public Optional<Message> read(ConsumerRecord<?, byte @Nullable []> record) {
        try {
            Optional<Message> message = parts.read(valueOf(record), Message.class);
            if (message.isPresent() && !topics.of(message.get()).equals(record.topic())) {
                throw new UnreadableException("its type belongs on " + topics.of(message.get()));
            }
            return message;
        } catch (RuntimeException e) {
            publisher.reject(record, "", reason(e));
            return Optional.empty();
        }
    }

    /** The record's value; that of a tombstone is empty. */
    public static byte[] valueOf(ConsumerRecord<?, byte @Nullable []> record) {
        return Objects.requireNonNullElse(record.value(), new byte[0]);
    }

    private static String reason(RuntimeException failure) {
        return failure instanceof UnreadableException unreadable ? unreadable.reason() : failure.toString();
    }
}
