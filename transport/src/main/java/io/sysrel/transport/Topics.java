package io.sysrel.transport;

import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** The topic names of one installation. */
public record Topics(String prefix) {
    /** Kafka's own limit. */
    private static final int LONGEST_NAME = 249;

    public Topics {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new IllegalArgumentException(
                    "a topic prefix has at most 100 letters, digits, dots, hyphens and underscores; got " + prefix);
        }
    }

    public String name(Topic topic) {
        return prefix + topic.suffix();
    }

    /** The orchestrators' consumer group. Their application.properties has it too. */
    public String orchestrators() {
        return prefix + "orchestrator";
    }

    /** Where a message belongs. */
    public String of(Message message) {
        return message instanceof Evaluation.Requested request && request.definition() == null
                ? requests(request.model())
                : name(Topic.of(message));
    }

    /** The request topic of an external model, which is also the name of its workers' group. */
    public String requests(String model) {
        StringBuilder name = new StringBuilder(name(Topic.REQUESTS)).append('.');
        for (byte b : model.getBytes(StandardCharsets.UTF_8)) {
            if (b == '_' || (b > 0 && Character.isLetterOrDigit(b))) {
                name.append((char) b);
            } else {
                name.append('-').append(HexFormat.of().toHexDigits(b));
            }
        }
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("the name of the model " + model + " makes a topic name of "
                    + name.length() + " characters, and Kafka allows " + LONGEST_NAME + "; shorten it");
        }
        return name.toString();
    }
}
