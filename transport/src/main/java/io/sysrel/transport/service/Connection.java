package io.sysrel.transport.service;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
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
