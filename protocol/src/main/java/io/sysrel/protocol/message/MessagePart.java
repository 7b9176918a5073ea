package io.sysrel.protocol.message;

import io.sysrel.protocol.format.Json;

/** One piece of a value that is too large for a Kafka record. Its {@code data} is written in Base64. */
public record MessagePart(
        String type, int formatVersion, String studyId, String messageId, int index, int count, byte[] data) {
    public static final String TYPE = "message-part";

    public static MessagePart of(String studyId, String messageId, int index, int count, byte[] data) {
        return new MessagePart(TYPE, Json.FORMAT_VERSION, studyId, messageId, index, count, data);
    }
}
