package io.sysrel.transport.service;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.smallrye.reactive.messaging.OutgoingMessageMetadata;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Inbox;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.transport.Topics;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Metadata;
import org.eclipse.microprofile.reactive.messaging.OnOverflow;

/** Joins the plain transport classes to a service's configuration and to its outgoing channel. */
@Singleton
final class Connection {
    /** Ahead of the channels, which start at 1000 and must find their topics. */
    private static final int BEFORE_CHANNELS = 500;

    @Produces
    @Singleton
    Cluster cluster(@Identifier("default-kafka-broker") Map<String, Object> settings, TransportConfig config) {
        return new Cluster(settings, new Topics(config.prefix()), config.partitions());
    }

    /** Every sender waits for its record, so the buffer is bounded by the number of threads. */
    @Produces
    @Singleton
    Publisher publisher(
            Cluster cluster, @Channel("out") @OnOverflow(OnOverflow.Strategy.UNBOUNDED_BUFFER) Emitter<byte[]> out) {
        return new Publisher(cluster.topics(), record -> emit(out, record));
    }

    @Produces
    @Singleton
    Inbox inbox(Cluster cluster, Publisher publisher) {
        return new Inbox(cluster.topics(), publisher);
    }

    void createTopics(@Observes @Priority(BEFORE_CHANNELS) StartupEvent start, Cluster cluster) {
        Retry.untilDone("make the topics", cluster::createTopics);
    }

    private static CompletableFuture<RecordMetadata> emit(Emitter<byte[]> out, ProducerRecord<String, byte[]> record) {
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
