package io.sysrel.transport;

import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.utils.SecurityUtils;

/** Names the right that a client lacks, and the command that grants it. Kafka's own errors name neither. */
public final class Rights {
    private Rights() {}

    /** Throws unless this user may do that with the topic. It asks the brokers, and reads and writes nothing. */
    public static void require(Cluster cluster, AclOperation operation, String topic) {
        var options = new DescribeTopicsOptions().includeAuthorizedOperations(true);
        Set<AclOperation> granted;
        try {
            granted = Cluster.await(cluster.admin()
                            .describeTopics(List.of(topic), options)
                            .allTopicNames()
                            .thenApply(found -> found.values().iterator().next()))
                    .authorizedOperations();
        } catch (TopicAuthorizationException notEvenDescribe) {
            granted = Set.of();
        }
        // A broker that does not tell gives null.
        if (granted != null && !granted.contains(operation)) {
            throw missingOnTopic(operation, topic);
        }
    }

    static AuthorizationException missingOnTopic(AclOperation operation, String topic) {
        return missing(operation, "topic", topic);
    }

    public static AuthorizationException missingOnGroup(AclOperation operation, String group) {
        return missing(operation, "group", group);
    }

    private static AuthorizationException missing(AclOperation operation, String kind, String name) {
        String right = SecurityUtils.operationName(operation);
        return new AuthorizationException("the Kafka user lacks the right " + right + " on the " + kind + " " + name
                + ". Grant it with: kafka-acls.sh --bootstrap-server HOST:PORT --add --allow-principal User:NAME"
                + " --operation " + right + " --" + kind + " " + name);
    }

    /** A denial in a Kafka client's words as one in ours, if it says enough for that; any other failure as it is. */
    static KafkaException named(KafkaException failure) {
        if (failure instanceof GroupAuthorizationException denied && denied.groupId() != null) {
            return missingOnGroup(AclOperation.READ, denied.groupId());
        }
        if (failure instanceof TopicAuthorizationException denied
                && !denied.unauthorizedTopics().isEmpty()) {
            return new AuthorizationException("the Kafka user lacks a right on the topic "
                    + String.join(", ", denied.unauthorizedTopics()) + "; docs/deployment.md lists those needed");
        }
        return failure;
    }
}
