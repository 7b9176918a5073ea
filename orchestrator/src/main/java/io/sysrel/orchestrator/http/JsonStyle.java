package io.sysrel.orchestrator.http;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.sysrel.protocol.format.Json;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Has the API write the same JSON as the files and topics. */
@Singleton
final class JsonStyle {
    @Produces
    @Singleton
    ObjectMapper mapper() {
        return Json.mapper();
    }
}
