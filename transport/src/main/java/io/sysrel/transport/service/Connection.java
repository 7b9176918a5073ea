package io.sysrel.transport.service;

import io.quarkus.kafka.client.runtime.KafkaRuntimeConfigProducer;
import io.quarkus.runtime.ApplicationConfig;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.sysrel.transport.ClientSettings;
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
import org.apache.kafka.clients.CommonClientConfigs;
import org.eclipse.microprofile.config.Config;

/** Joins the plain transport classes to a service's configuration and to its outgoing channel. */
@Singleton
final class Connection {
    /** Ahead of the channels, which start at 1000 and must find their topics. */
    private static final int BEFORE_CHANNELS = 500;

    /** From {@code kafka.*} and {@code KAFKA_*}, as Quarkus reads them. */
    @Produces
    @Singleton
    ClientSettings settings(Config config, ApplicationConfig application) {
        Map<String, Object> given = new KafkaRuntimeConfigProducer().createKafkaRuntimeConfig(config, application);
        // Quarkus adds this group itself, so nobody need be told that it is ignored.
        application.name().ifPresent(name -> given.remove(CommonClientConfigs.GROUP_ID_CONFIG, name));
        return new ClientSettings(given);
    }

    /** Replaces Quarkus's bean of this name, which would hand the channels every key. */
    @Produces
    @Singleton
    @Identifier("default-kafka-broker")
    Map<String, Object> channelSettings(ClientSettings settings) {
        return settings.with(Map.of());
    }

    @Produces
    @Singleton
    Cluster cluster(ClientSettings settings, TransportConfig config) {
        return new Cluster(settings, new Topics(config.prefix()), config.partitions());
    }

    @Produces
    @Singleton
    Publisher publisher(Cluster cluster, OutChannel out) {
        return new Publisher(cluster.topics(), out);
    }

    @Produces
    @Singleton
    Inbox inbox(Cluster cluster, Publisher publisher) {
        return new Inbox(cluster.topics(), publisher);
    }

    void createTopics(@Observes @Priority(BEFORE_CHANNELS) StartupEvent start, Cluster cluster) {
        Retry.untilDone("make the topics", cluster::createTopics);
    }
}
