package io.sysrel.protocol.message;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.format.Json;

/**
 * A Kafka record that could not be used: why, and where it lies.
 *
 * @param value the start of the record's value
 */
@JsonPropertyOrder({"type", "formatVersion"})
public record DeadLetter(String studyId, String reason, String topic, int partition, long offset, String value) {

    @JsonProperty
    public String type() {
        return "dead-letter";
    }

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
