package io.sysrel.transport;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;

/** A connection to Kafka: the settings that all clients share, the topic names, and the making of topics. */
public final class Cluster implements AutoCloseable {
    /** How long a single request to the brokers may take before its caller hears of it. */
    public static final Duration TIMEOUT = Duration.ofSeconds(20);

    public static final int DEFAULT_PARTITIONS = 6;

    private final ClientSettings settings;
    private final Topics topics;
    private final int partitions;
    private final Admin admin;
    private final Set<String> existing = ConcurrentHashMap.newKeySet();

    /** Waits until a broker's name resolves, but not until that broker answers. */
    public Cluster(ClientSettings settings, Topics topics, int partitions) {
        BrokerNames.await(settings.bootstrap());
        this.settings = settings;
        this.topics = topics;
        this.partitions = partitions;
        this.admin = Admin.create(settings(Map.of(
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis(),
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TIMEOUT.toMillis())));
    }

    /** The brokers that were named at the start. */
    public String bootstrap() {
        return settings.bootstrap();
    }

    public Topics topics() {
        return topics;
    }

    public Admin admin() {
        return admin;
    }

    /** The shared settings with a client's own on top. */
    public Map<String, Object> settings(Map<String, ?> own) {
        return settings.with(own);
    }

    /** Makes the fixed topics that are missing. */
    public void createTopics() {
        existing.addAll(await(admin.listTopics().names()));
        create(List.of(Topic.values()).stream()
                .map(topic -> describe(topics.name(topic), topic, topic.partitioned()))
                .toList());
    }

    /** Makes a request topic if it is missing: with one partition for a share group, and else with several. */
    public void createRequestTopic(String name, boolean forShareGroup) {
        create(List.of(describe(name, Topic.REQUESTS, !forShareGroup)));
    }

    public List<TopicPartition> partitionsOf(String topic) {
        return await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    public Map<TopicPartition, Long> offsets(List<TopicPartition> partitions, OffsetSpec which) {
        var asked = partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which));
        return await(admin.listOffsets(asked).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, found -> found.getValue().offset()));
    }

    /** Where a consumer group will go on reading; a partition that it has never committed is left out. */
    public Map<TopicPartition, Long> committed(String group) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        try {
            await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                    .forEach((partition, committed) -> {
                        if (committed != null) {
                            offsets.put(partition, committed.offset());
                        }
                    });
        } catch (GroupAuthorizationException denied) {
            throw Rights.missingOnGroup(AclOperation.READ, group);
        }
        return offsets;
    }

    /** The replication factor is left to the brokers' default. */
    private NewTopic describe(String name, Topic kind, boolean partitioned) {
        return new NewTopic(name, Optional.of(partitioned ? partitions : 1), Optional.empty()).configs(kind.config());
    }

    private void create(Collection<NewTopic> wanted) {
        List<NewTopic> missing = wanted.stream()
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        admin.createTopics(missing).values().forEach((name, created) -> {
            try {
                await(created);
            } catch (TopicExistsException madeByAnother) {
                // As good as making it.
            } catch (TopicAuthorizationException denied) {
                throw Rights.missingOnTopic(AclOperation.CREATE, name);
            }
            existing.add(name);
        });
    }

    /** The future's value within {@link #TIMEOUT}, or its failure as a {@link KafkaException}. */
    public static <T> T await(Future<T> future) {
        return await(future, TIMEOUT);
    }

    static <T> T await(Future<T> future, Duration limit) {
        try {
            return future.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (TimeoutException e) {
            throw new org.apache.kafka.common.errors.TimeoutException("Kafka did not answer in time", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
