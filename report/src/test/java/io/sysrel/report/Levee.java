package io.sysrel.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.StudyRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/**
 * The stored record of a study that sizes a levee. Its two limit states are independent planes, each with a beta of 3 at the
 * stated height, and its alphas are -0.6, -0.8 and 1.
 */
final class Levee {
    private static final Path RECORD =
            Path.of(System.getProperty("sysrel.root"), "protocol/src/test/formats/1-95bf3f7/record.json");

    private Levee() {}

    static StudyRecord record() {
        return rewritten(UnaryOperator.identity());
    }

    /** With the fields of this JSON object in the place of its result's own. */
    static StudyRecord withResult(String fields) {
        return rewritten(json -> {
            JsonNode record = read(json);
            ((ObjectNode) record.get("result")).setAll((ObjectNode) read(fields));
            return record.toString();
        });
    }

    static StudyRecord rewritten(UnaryOperator<String> change) {
        try {
            return Json.readVersioned(
                    change.apply(Files.readString(RECORD)).getBytes(StandardCharsets.UTF_8), StudyRecord.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode read(String json) {
        return Json.read(json.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }
}
