package io.sysrel.protocol.design;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.Settings;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import org.jspecify.annotations.Nullable;

/**
 * The key {@code analysis.accuracy}.
 *
 * @param share of Pf within which the interval must lie; null for the word {@code verdict}
 */
public record Accuracy(@Nullable Double share) {
    private static final Accuracy VERDICT = new Accuracy(null);

    private static final String WORD = "verdict";

    public static Accuracy read(Node node) {
        if (Section.spells(WORD, node.text())) {
            return VERDICT;
        }
        if (node.text().matches("\\p{L}+")) {
            throw node.error("must be a share of Pf, such as 0.05, or the word verdict; got '" + node.text() + "'");
        }
        return new Accuracy(node.number());
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Accuracy of(JsonNode stored) {
        if (!stored.isNumber() && !stored.asText().equals(WORD)) {
            throw new IllegalArgumentException("accuracy must be a number or " + WORD);
        }
        return stored.isNumber() ? new Accuracy(stored.doubleValue()) : VERDICT;
    }

    @JsonValue
    Object stored() {
        return share == null ? WORD : share;
    }

    /** The settings that end at it. */
    public Settings applied(Settings settings) {
        return share == null ? settings.untilVerdict() : settings.withAccuracy(share);
    }

    @Override
    public String toString() {
        return share == null ? WORD : Numbers.format(share);
    }
}
