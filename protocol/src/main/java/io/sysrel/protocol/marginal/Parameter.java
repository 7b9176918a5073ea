package io.sysrel.protocol.marginal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.input.Numbers;

/** A number in an input's definition, or a formula of the constants and of the inputs above it. */
public sealed interface Parameter {
    /** A number, which as a bound may be infinite. */
    record Fixed(@JsonValue Double value) implements Parameter {
        @Override
        public String toString() {
            return Numbers.format(value);
        }
    }

    /** A formula, as it was written. */
    record Formula(@JsonValue String text) implements Parameter {
        @Override
        public String toString() {
            return text;
        }
    }

    /** From its JSON, in which an infinity is text. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Parameter of(JsonNode stored) {
        double number = stored.isNumber() ? stored.doubleValue() : Numbers.parse(stored.asText());
        return Double.isNaN(number) ? new Formula(stored.asText()) : new Fixed(number);
    }
}
