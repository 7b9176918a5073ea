package io.sysrel.worker.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.core.internal.formula.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One JSON object of inputs on standard input, and one of outputs as the last line of standard output. */
record JsonExchange(List<String> inputs, List<String> outputs) implements Exchange {

    private static final int LONGEST_LINE = 4 << 20;

    /** Numbers that JSON does not allow but Fortran and C print: 1.5D+03, .5, 2., nan. */
    private static final Pattern BARE_VALUE = Pattern.compile("(\"\\s*+:\\s*+)([-+.\\w]++)(?=\\s*+[,}])");

    static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    @Override
    public List<String> send(double[] values, WorkFolder folder) throws IOException {
        ObjectNode object = JSON.createObjectNode();
        for (int k = 0; k < values.length; k++) {
            object.put(inputs.get(k), values[k]);
        }
        Files.writeString(folder.stdin(), JSON.writeValueAsString(object) + "\n");
        return List.of();
    }

    @Override
    public double[] receive(WorkFolder folder) throws IOException, RunFailure {
        return parse(new String(WorkFolder.tail(folder.stdout(), LONGEST_LINE), UTF_8));
    }

    double[] parse(String printed) throws RunFailure {
        String text = printed.replace("\ufeff", "").strip();
        JsonNode object = object(text.substring(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1));
        double[] values = new double[outputs.size()];
        for (int k = 0; k < values.length; k++) {
            String name = outputs.get(k);
            JsonNode value = object.get(name);
            if (value == null) {
                List<String> given = new ArrayList<>();
                object.fieldNames().forEachRemaining(given::add);
                given.removeAll(outputs);
                throw new RunFailure("the output " + name + " is missing"
                        + Names.nearest(name, given)
                                .map(near -> "; the program wrote " + near)
                                .orElse(""));
            }
            values[k] = Exchange.number(name, value.isValueNode() ? value.asText() : value.toString());
        }
        return values;
    }

    private static JsonNode object(String line) throws RunFailure {
        JsonProcessingException fault = null;
        for (String text : List.of(line, BARE_VALUE.matcher(line).replaceAll("$1\"$2\""))) {
            try {
                if (JSON.readTree(text) instanceof ObjectNode object) {
                    return object;
                }
            } catch (JsonProcessingException e) {
                fault = e;
            }
        }
        String message = "the last line of standard output must be one JSON object of the outputs; got "
                + (line.isEmpty() ? "nothing" : RunFailure.quote(line));
        throw fault == null ? new RunFailure(message) : new RunFailure(message, fault);
    }
}
