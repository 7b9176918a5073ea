package io.sysrel.protocol.journal;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.format.Json;

/**
 * One line of a journal.
 *
 * @param sequence the number of entries of this study before it; an entry with any other number is ignored, which
 *     fences a writer that acted on a stale state
 * @param at milliseconds since 1970
 */
@JsonPropertyOrder({"type", "formatVersion"})
public record Entry(String studyId, int sequence, long at, Event event) {
    @JsonProperty
    public String type() {
        return "journal-entry";
    }

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
