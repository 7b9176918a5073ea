package io.sysrel.protocol.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads a run's duration, and takes anything but a number for none: a side note must not cost the run that it is about. */
final class SecondsReader extends JsonDeserializer<@Nullable Double> {
    @Override
    public @Nullable Double deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        JsonNode value = context.readTree(parser);
        return value.isNumber() ? value.doubleValue() : null;
    }
}
