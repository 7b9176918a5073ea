package io.sysrel.transport.service;

import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.sysrel.transport.Publisher;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Sends through the outgoing channel. Made on first use, since the beans that hold it start before the channels do. */
@ApplicationScoped
class OutChannel implements Publisher.Sender {
    private final Emitter<byte[]> out;

    /** Senders wait for their records, but for signs of life, so the buffer stays small. */
    OutChannel(@Channel("out") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> out) {
        this.out = out;
    }

    @Override
    public CompletableFuture<RecordMetadata> send(ProducerRecord<String, byte[]> record) {
        var stored = new CompletableFuture<RecordMetadata>();
        var receipt = new OutgoingMessageMetadata<RecordMetadata>();
        var address = OutgoingKafkaRecordMetadata.<String>builder()
                .withTopic(record.topic())
                .withKey(record.key())
                .build();
        out.send(Message.of(
                record.value(),
                Metadata.of(address, receipt),
                () -> {
                    stored.complete(receipt.getResult());
                    return CompletableFuture.completedFuture(null);
                },
                failure -> {
                    stored.completeExceptionally(failure);
                    return CompletableFuture.completedFuture(null);
                }));
        return stored;
    }
}
