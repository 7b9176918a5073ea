package io.sysrel.transport;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.message.MessagePart;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;

/** Cuts a value that is too large for one record into parts, and puts parts together again in any order. */
public final class Parts {
    /** The largest value sent whole; with its key and headers it stays under a broker's default of 1 MB. */
    public static final int LARGEST_VALUE = 900_000;

    /** Base64 makes four bytes of three. */
    private static final int PART_BYTES = 660_000;

    /** The most that unfinished messages may hold; past it the oldest is dropped, and its sender sends it again. */
    private static final long MOST_HELD_BYTES = 128L << 20;

    private static final int MOST_PARTS = (int) (MOST_HELD_BYTES / PART_BYTES);
    private static final int MOST_UNFINISHED = 1_000;

    private final Map<String, TreeMap<Integer, byte[]>> unfinished = new LinkedHashMap<>();

    /** The records that carry the value: itself, if it is small enough. */
    static List<byte[]> split(String studyId, byte[] value) {
        if (value.length <= LARGEST_VALUE) {
            return List.of(value);
        }
        int count = (value.length + PART_BYTES - 1) / PART_BYTES;
        if (count > MOST_PARTS) {
            throw new IllegalArgumentException("a message of " + (value.length >> 20) + " MB is past the limit of "
                    + (MOST_HELD_BYTES >> 20) + " MB");
        }
        String messageId = UUID.randomUUID().toString();
        List<byte[]> parts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] data = Arrays.copyOfRange(value, i * PART_BYTES, Math.min(value.length, (i + 1) * PART_BYTES));
            parts.add(Json.bytes(MessagePart.of(studyId, messageId, i, count, data)));
        }
        return parts;
    }

    /** The value that this record is or completes; empty while parts are missing. */
    public <T> Optional<T> read(byte[] record, Class<T> type) {
        Optional<JsonNode> whole = Optional.of(Json.versionedTree(record));
        if (whole.get().path("type").asText().equals(MessagePart.TYPE)) {
            whole = add(Json.convert(whole.get(), MessagePart.class)).map(Json::versionedTree);
        }
        return whole.map(tree -> {
            if (!tree.path("studyId").isTextual()) {
                throw new UnreadableException("its studyId is missing or not text");
            }
            return Json.convert(tree, type);
        });
    }

    private synchronized Optional<byte[]> add(MessagePart part) {
        if (part.data() == null || part.index() < 0 || part.index() >= part.count() || part.count() > MOST_PARTS) {
            throw new UnreadableException("it is a message part without data or with an impossible index or count");
        }
        TreeMap<Integer, byte[]> parts = unfinished.computeIfAbsent(part.messageId(), id -> new TreeMap<>());
        parts.put(part.index(), part.data());
        if (parts.size() < part.count()) {
            while (unfinished.size() > MOST_UNFINISHED || heldBytes() > MOST_HELD_BYTES) {
                unfinished.remove(unfinished.keySet().iterator().next());
            }
            return Optional.empty();
        }
        unfinished.remove(part.messageId());
        var whole = new ByteArrayOutputStream();
        parts.values().forEach(whole::writeBytes);
        return Optional.of(whole.toByteArray());
    }

    private long heldBytes() {
        return unfinished.values().stream()
                .flatMap(parts -> parts.values().stream())
                .mapToLong(data -> data.length)
                .sum();
    }
}
