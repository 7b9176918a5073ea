package io.sysrel.protocol.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The JSON of everything that is sent or stored. Doubles survive bit for bit, and unknown fields are ignored. */
public final class Json {
    /** The format that this release writes, and the newest that it reads. */
    public static final int FORMAT_VERSION = 1;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .annotationIntrospector(new RequiredFields())
            .enumNamingStrategy(EnumNamingStrategies.KEBAB_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            // A list that is derived from other fields is written, and passed over when read.
            .disable(MapperFeature.USE_GETTERS_AS_SETTERS)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            // Python writes a bare NaN; that is a failed run to be explained, not an unreadable message.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private Json() {}

    /** A mapper of its own with the same settings, for a framework that wants one. */
    public static JsonMapper mapper() {
        return MAPPER.rebuild().build();
    }

    /** The value on one line, in UTF-8. */
    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value indented for people. */
    public static String pretty(Object value) {
        var printer = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"));
        try {
            return MAPPER.writer(printer).writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether two values have the same JSON, whatever the order of their keys. */
    public static boolean same(Object one, Object other) {
        return MAPPER.valueToTree(one).equals(MAPPER.valueToTree(other));
    }

    /** Reads a value that carries no {@code formatVersion} of its own. */
    public static <T> T read(byte[] json, Class<T> type) {
        return convert(tree(json), type);
    }

    /** Reads a message or a stored record, refusing one from a later format. */
    public static <T> T readVersioned(byte[] json, Class<T> type) {
        return convert(versionedTree(json), type);
    }

    /** Parses a message or a stored record as far as its {@code formatVersion}. */
    public static JsonNode versionedTree(byte[] json) {
        JsonNode tree = tree(json);
        JsonNode version = tree.path("formatVersion");
        if (!version.isInt() || version.intValue() < 1) {
            throw new UnreadableException("it is not a JSON object with a whole, positive formatVersion");
        }
        if (version.intValue() > FORMAT_VERSION) {
            throw new UnreadableException("its formatVersion is " + version + " and this release reads up to "
                    + FORMAT_VERSION + "; upgrade sysrel");
        }
        return tree;
    }

    /** Gives parsed JSON its type. */
    public static <T> T convert(JsonNode tree, Class<T> type) {
        try {
            T value = MAPPER.treeToValue(tree, type);
            if (value == null) {
                throw new UnreadableException("it is empty");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new UnreadableException(e.getOriginalMessage(), e);
        }
    }

    private static JsonNode tree(byte[] json) {
        try {
            return MAPPER.readTree(json);
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException parse ? parse.getOriginalMessage() : e.toString();
            throw new UnreadableException("it is not JSON: " + cause, e);
        }
    }

    /** A copy of a record in which one component has another value. */
    public static <T> T with(T record, Class<T> type, String component, @Nullable Object value) {
        ObjectNode tree = MAPPER.valueToTree(record);
        tree.set(component, MAPPER.valueToTree(value));
        return convert(tree, type);
    }
}
