package io.sysrel.cli.remote;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.transport.ClientSettings;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Topics;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * How a command reaches a pipeline's Kafka.
 *
 * @param kafkaConfig a file of client properties
 */
public record Brokers(String bootstrap, @Nullable Path kafkaConfig, String topicPrefix) {
    public static final String DEFAULT_BOOTSTRAP = "127.0.0.1:9092";

    private static final String VARIABLE_PREFIX = "KAFKA_";

    /** Held here, because a logger that nobody holds forgets its level. */
    private static final Logger KAFKA_LOG = Logger.getLogger("org.apache.kafka");

    Topics topics() {
        try {
            return new Topics(topicPrefix);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    /**
     * The caller closes it.
     *
     * @param environment its {@code KAFKA_*} variables are client properties, as for the services; the file's prevail
     * @param partitions of the topics that it may have to make
     */
    public Cluster connect(Map<String, String> environment, int partitions) {
        Map<String, Object> settings = new HashMap<>();
        environment.forEach((name, value) -> {
            if (name.startsWith(VARIABLE_PREFIX)) {
                String key = name.substring(VARIABLE_PREFIX.length());
                settings.put(key.toLowerCase(Locale.ROOT).replace('_', '.'), value);
            }
        });
        Properties file = file();
        file.stringPropertyNames().forEach(name -> settings.put(name, file.getProperty(name)));
        settings.put("bootstrap.servers", bootstrap);
        KAFKA_LOG.setLevel(Level.SEVERE);
        try {
            return new Cluster(new ClientSettings(settings), topics(), partitions);
        } catch (KafkaException e) {
            throw wrongSettings(e);
        }
    }

    /** The fault of a client that could not even be made. */
    static BadInputException wrongSettings(KafkaException e) {
        return new BadInputException("The Kafka settings are wrong: " + (e.getCause() == null ? e : e.getCause()));
    }

    private Properties file() {
        Properties properties = new Properties();
        if (kafkaConfig != null) {
            try (Reader reader = Files.newBufferedReader(kafkaConfig)) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new BadInputException(kafkaConfig.toString(), "cannot be read: " + FileErrors.describe(e), e);
            }
        }
        return properties;
    }
}
