package io.sysrel.worker.queue;

import io.sysrel.transport.Cluster;
import io.sysrel.transport.Rights;
import io.sysrel.transport.Topic;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.FeatureMetadata;
import org.apache.kafka.clients.admin.FinalizedVersionRange;
import org.apache.kafka.clients.admin.SupportedVersionRange;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** What a worker needs of Kafka before it takes a job. Each failure names its remedy. */
final class Prerequisites {
    /**
     * The first level of {@code metadata.version} that Kafka 4.2 knows and 4.1 does not. Brokers do not tell their
     * release, and those before 4.2 cannot hand a share consumer just one record.
     */
    private static final int KAFKA_4_2 = 28;

    private Prerequisites() {}

    /** Checks the brokers and this user's rights, and makes the topics and the group's setting. */
    static void establish(Cluster cluster, String topic) {
        requireShareGroups(Cluster.await(cluster.admin().describeFeatures().featureMetadata()));
        cluster.createTopics();
        cluster.createRequestTopic(topic, true);
        Rights.require(cluster, AclOperation.READ, topic);
        Rights.require(cluster, AclOperation.READ, cluster.topics().name(Topic.CONTROL));
        // A worker that could not answer would take jobs and lose them.
        for (Topic written : List.of(Topic.RESULTS, Topic.WORKERS, Topic.DEAD_LETTERS)) {
            Rights.require(cluster, AclOperation.WRITE, cluster.topics().name(written));
        }
        requireGroupAccess(cluster, topic);
        startGroupAtBeginning(cluster, topic);
    }

    private static void requireShareGroups(FeatureMetadata features) {
        SupportedVersionRange known = features.supportedFeatures().get("metadata.version");
        if (known == null || known.maxVersion() < KAFKA_4_2) {
            throw new UnsupportedVersionException("the brokers are too old. Workers need Kafka 4.2 or later");
        }
        FinalizedVersionRange share = features.finalizedFeatures().get("share.version");
        if (share == null || share.maxVersionLevel() < 1) {
            throw new UnsupportedVersionException("Kafka's share groups are switched off. Switch them on with:"
                    + " kafka-features.sh --bootstrap-server HOST:PORT upgrade --feature share.version=1");
        }
    }

    /** The right to read a group includes the right to describe it, so whoever may not describe it may not read it. */
    private static void requireGroupAccess(Cluster cluster, String group) {
        try {
            Cluster.await(cluster.admin().describeShareGroups(List.of(group)).all());
        } catch (GroupIdNotFoundException notYetJoined) {
            // The brokers check the right before they look for the group.
        } catch (GroupAuthorizationException denied) {
            throw Rights.missingOnGroup(AclOperation.READ, group);
        }
    }

    /** A share group starts at its topic's end unless told otherwise, which would skip the jobs already queued. */
    private static void startGroupAtBeginning(Cluster cluster, String group) {
        var fromStart =
                new AlterConfigOp(new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET);
        var resource = new ConfigResource(ConfigResource.Type.GROUP, group);
        try {
            Cluster.await(cluster.admin()
                    .incrementalAlterConfigs(Map.of(resource, List.of(fromStart)))
                    .all());
        } catch (AuthorizationException denied) {
            throw Rights.missingOnGroup(AclOperation.ALTER_CONFIGS, group);
        }
    }

    static void warnOfSeveralPartitions(Cluster cluster, String topic) {
        if (cluster.partitionsOf(topic).size() > 1) {
            System.getLogger(Prerequisites.class.getName())
                    .log(
                            Level.WARNING,
                            topic + " has several partitions, as for third-party workers, so a job may wait while a"
                                    + " slot is idle. Submit the problem with its command or umbridge model to get one.");
        }
    }
}
