package io.sysrel.cli.backup;

import io.sysrel.cli.Failure;
import io.sysrel.cli.remote.Brokers;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Retry;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the journal is. The defaults are the services' own settings, so their environment serves as it is. */
final class KafkaOptions {
    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:KAFKA_BOOTSTRAP_SERVERS:-" + Brokers.DEFAULT_BOOTSTRAP + "}",
            description = "A Kafka broker (default: KAFKA_BOOTSTRAP_SERVERS, or else 127.0.0.1:9092).")
    String bootstrap = "";

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, for TLS and SASL, over those in KAFKA_* variables.")
    @Nullable
    Path kafkaConfig;

    @Option(
            names = "--topic-prefix",
            paramLabel = "PREFIX",
            defaultValue = "${env:SYSREL_TOPICS_PREFIX:-sysrel.}",
            description = "What topic names start with (default: SYSREL_TOPICS_PREFIX, or else sysrel.).")
    String prefix = "";

    interface Task {
        void perform(JournalTopic journal) throws IOException;
    }

    /** Connects for one task. Topics that it makes get so many partitions. */
    void withJournal(int partitions, Task task) throws IOException {
        try (Cluster cluster = new Brokers(bootstrap, kafkaConfig, prefix).connect(System.getenv(), partitions)) {
            task.perform(new JournalTopic(cluster));
        } catch (KafkaException e) {
            throw new Failure("Cannot use Kafka at " + bootstrap + ": " + Retry.reason(e), e);
        }
    }
}
