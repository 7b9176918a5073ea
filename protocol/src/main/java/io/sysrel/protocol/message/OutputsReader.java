package io.sysrel.protocol.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.core.internal.problem.system.Signature;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a worker's outputs without ever refusing them: a dead letter would leave the study waiting for ever. An array gives the elements of a list. */
final class OutputsReader extends JsonDeserializer<Map<String, Double>> {
    @Override
    public Map<String, Double> deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        Map<String, Double> outputs = new LinkedHashMap<>();
        for (Map.Entry<String, JsonNode> output : context.readTree(parser).properties()) {
            JsonNode value = output.getValue();
            outputs.put(output.getKey(), number(value));
            for (int k = 0; value.isArray() && k < value.size(); k++) {
                outputs.put(Signature.element(output.getKey(), k + 1), number(value.get(k)));
            }
        }
        return outputs;
    }

    private static double number(JsonNode value) {
        return value.isNumber() ? value.doubleValue() : Double.NaN;
    }
}
