package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.sysrel.protocol.format.Json;
import java.util.List;

/**
 * How a run was started.
 *
 * @param file the absolute path of its problem file
 * @param repeat the number of seeds under {@code --repeat}; 0 for a single study
 */
public record RunOrigin(String file, List<String> overrides, int repeat) {
    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
