package io.sysrel.worker.model.kubernetes;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.sysrel.protocol.format.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The few fields that are read of a Job or a Pod, under the API's names. A text or list that is absent is empty. */
record ApiObject(String kind, Metadata metadata, Status status) {
    private static final JsonMapper JSON = Json.mapper()
            .rebuild()
            .withConfigOverride(
                    String.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .withConfigOverride(List.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .withConfigOverride(Map.class, type -> type.setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY)))
            .build();

    record Listing(List<ApiObject> items) {}

    record Events(List<Event> items) {}

    record Event(Reference involvedObject, String message, String lastTimestamp) {}

    record Reference(String uid) {}

    record Metadata(
            String name,
            String namespace,
            String uid,
            String deletionTimestamp,
            Map<String, String> annotations,
            List<Reference> ownerReferences) {}

    record Status(
            String phase,
            String reason,
            String message,
            List<Condition> conditions,
            List<Container> initContainerStatuses,
            List<Container> containerStatuses) {}

    record Condition(String type, String status, String reason, String message) {}

    record Container(String name, String image, State state) {}

    /** At most one is given. */
    record State(
            @Nullable Detail waiting,
            @Nullable Detail running,
            @Nullable Detail terminated) {}

    record Detail(String reason, String message, int exitCode) {}

    static <T> T read(InputStream json, Class<T> type) throws IOException {
        return JSON.readValue(json, type);
    }

    boolean beingDeleted() {
        return !metadata.deletionTimestamp().isEmpty();
    }

    Optional<Condition> condition(String type, boolean holds) {
        return status.conditions().stream()
                .filter(condition ->
                        condition.type().equals(type) && condition.status().equals(holds ? "True" : "False"))
                .findFirst();
    }

    /** Those of a pod, in the order in which they run. */
    List<Container> containers() {
        return Stream.concat(status.initContainerStatuses().stream(), status.containerStatuses().stream())
                .toList();
    }
}
