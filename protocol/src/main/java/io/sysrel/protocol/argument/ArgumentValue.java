package io.sysrel.protocol.argument;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** What a model is given for one argument. Its {@code toString} is part of the name by which a run is found again. */
public sealed interface ArgumentValue {
    /** Empty for a text that spells no number. */
    Optional<Double> number();

    /** As a deck or a command line has it, where numbers are written in this style. */
    String written(DoubleFunction<String> style);

    /** From its JSON. A text stays one even if it spells a number, since only its {@link Argument} knows which is meant. */
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static ArgumentValue of(JsonNode sent) {
        return sent.isTextual() ? new Text(sent.textValue()) : new Real(Json.convert(sent, Double.class));
    }

    /** A number. */
    record Real(@JsonValue Double value) implements ArgumentValue {
        @Override
        public Optional<Double> number() {
            return Optional.of(value);
        }

        @Override
        public String written(DoubleFunction<String> style) {
            return style.apply(value);
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }

    /** A text. JSON has no other way to write NaN or an infinity. */
    record Text(@JsonValue String text) implements ArgumentValue {
        @Override
        public Optional<Double> number() {
            try {
                return Optional.of(Json.convert(new TextNode(text), Double.class));
            } catch (UnreadableException noNumber) {
                return Optional.empty();
            }
        }

        @Override
        public String written(DoubleFunction<String> style) {
            return text;
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
