package io.sysrel.transport.service;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.sysrel.transport.Cluster;

/** Settings under {@code sysrel.topics}. */
@ConfigMapping(prefix = "sysrel.topics")
public interface TransportConfig {
    /** What every topic and group name starts with. */
    @WithDefault("sysrel.")
    String prefix();

    /** Partitions of the topics that are made; the most replicas of a service that can have work. */
    @WithDefault("" + Cluster.DEFAULT_PARTITIONS)
    int partitions();
}
