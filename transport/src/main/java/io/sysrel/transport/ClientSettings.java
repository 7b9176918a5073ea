package io.sysrel.transport;

import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/**
 * The part of an operator's Kafka properties that our clients are given.
 *
 * <p>The operator says how to reach the brokers, and those are the keys that every kind of client defines. A key that
 * only some kinds define says how records are read or written. Such keys are left out, because no run is lost only
 * under our own values, and because a share consumer refuses to start with several of them.
 */
public final class ClientSettings {
    private static final List<Set<String>> KEYS_BY_CLIENT =
            List.of(AdminClientConfig.configNames(), ProducerConfig.configNames(), ConsumerConfig.configNames());

    /** These change only the size and the route of what travels, and a client that has no use for one ignores it. */
    private static final String TRAFFIC =
            "compression\\..*|client\\.rack|(max\\.partition\\.fetch|fetch\\.max)\\.bytes";

    private final Map<String, Object> kept = new HashMap<>();

    /** Logs the keys that it leaves out. */
    public ClientSettings(Map<String, ?> given) {
        Set<String> ignored = new TreeSet<>();
        given.forEach((key, value) -> {
            if (isOperators(key)) {
                kept.put(key, value);
            } else {
                ignored.add(key);
            }
        });
        if (!ignored.isEmpty()) {
            System.getLogger(ClientSettings.class.getName())
                    .log(
                            Level.INFO,
                            "Ignoring Kafka settings that are not about the connection: " + String.join(", ", ignored));
        }
    }

    private static boolean isOperators(String key) {
        long clients =
                KEYS_BY_CLIENT.stream().filter(keys -> keys.contains(key)).count();
        if (clients == 0) {
            // It may be a login or TLS plug-in's. A bare word, as from KAFKA_TOPIC, would set a channel's attribute.
            return !key.matches("\\w+");
        }
        return clients == KEYS_BY_CLIENT.size() || key.matches(TRAFFIC);
    }

    /** The operator's settings with a client's own on top. */
    public Map<String, Object> with(Map<String, ?> own) {
        Map<String, Object> all = new HashMap<>(kept);
        all.putAll(own);
        return all;
    }

    /** The brokers to ask first, as {@code HOST:PORT} with commas between. */
    String bootstrap() {
        return String.valueOf(kept.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }
}
