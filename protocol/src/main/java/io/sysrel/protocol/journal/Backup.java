package io.sysrel.protocol.journal;

import io.sysrel.protocol.format.Json;
import org.jspecify.annotations.Nullable;

/** The lines of a backup of a pipeline's journal: one {@link Head}, and then a {@link Line} for each Kafka record. */
public final class Backup {
    private Backup() {}

    /**
     * The first line.
     *
     * @param partitions of the journal's topic
     * @param length the records that the topic held. A journal only grows, so a fall shows that studies were lost.
     */
    public record Head(String type, int formatVersion, int partitions, long length) {
        public static final String TYPE = "journal-backup";

        public static Head of(int partitions, long length) {
            return new Head(TYPE, Json.FORMAT_VERSION, partitions, length);
        }
    }

    /**
     * One record. Those of a study stand in their order.
     *
     * @param key the study's id
     * @param value the text as it stood on the topic, so that entries of any format pass through unchanged
     */
    public record Line(@Nullable String key, String value) {}
}
