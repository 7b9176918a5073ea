package io.sysrel.protocol.input;

import io.sysrel.core.internal.math.text.Wording;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A mapping with fixed keys. Letter case, hyphens, underscores and spaces in a key do not matter; its meaning does. */
public final class Section {

    private final Node node;
    private final Map<String, Node> values;

    private Section(Node node, Map<String, Node> values) {
        this.node = node;
        this.values = values;
    }

    /**
     * Reads a mapping, and refuses unknown and repeated keys.
     *
     * @param keys each a name, then its other spellings, as in {@code "std|sd|stdev"}
     */
    public static Section of(Node node, String... keys) {
        Map<String, Node> values = new LinkedHashMap<>();
        node.entries().forEach((written, value) -> {
            String key = Arrays.stream(keys)
                    .filter(spellings -> spells(spellings, written))
                    .map(Section::name)
                    .findFirst()
                    .orElseThrow(() -> unknown(written, value, keys));
            Node earlier = values.put(key, value);
            if (earlier != null && !value.overridden()) {
                throw value.error("duplicate key: '" + key + "' is given twice, under two spellings");
            }
        });
        values.values().removeIf(Node::isAbsent);
        return new Section(node, values);
    }

    /** The one key that decides which other keys a mapping may have. */
    public static Node selector(Node node, String key) {
        return node.entries().entrySet().stream()
                .filter(entry -> spells(key, entry.getKey()))
                .map(Map.Entry::getValue)
                .reduce((first, last) -> last)
                .orElseThrow(() -> node.error("needs the key '" + name(key) + "'"
                        + Wording.nearest(name(key), node.entries().keySet())
                                .map(near -> "; is '" + near + "' a misspelling of it?")
                                .orElse("")));
    }

    /** Whether the written word is one of these spellings. */
    public static boolean spells(String spellings, String written) {
        String plain = plain(written);
        return Arrays.stream(spellings.split("\\|"))
                .anyMatch(spelling -> plain(spelling).equals(plain));
    }

    /** The first of these spellings. */
    public static String name(String spellings) {
        return spellings.split("\\|", 2)[0];
    }

    static String plain(String word) {
        return Numbers.tidy(word).toLowerCase(Locale.ROOT).replaceAll("[-_ .]", "");
    }

    public Optional<Node> optional(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Node required(String key) {
        return optional(key).orElseThrow(() -> node.error("needs the key '" + key + "'"));
    }

    /** The keys that are given, by their own names. */
    public List<String> keys() {
        return List.copyOf(values.keySet());
    }

    /** Of keys that exclude one another, lets one from the command line replace the file's. */
    public void preferOverridden(String... rivals) {
        if (Arrays.stream(rivals)
                .anyMatch(key -> optional(key).filter(Node::overridden).isPresent())) {
            Arrays.stream(rivals).forEach(key -> values.computeIfPresent(key, (k, v) -> v.overridden() ? v : null));
        }
    }

    /** Runs a step. If it refuses an argument in a message that starts with a key's name, the error is that key's. */
    public <T> T check(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            String message = String.valueOf(e.getMessage());
            String[] words = message.split(" ", 2);
            Node culprit = words.length == 2 ? values.get(words[0]) : null;
            BadInputException placed = culprit == null ? node.error(message) : culprit.error(words[1]);
            throw new BadInputException(placed.file(), placed.line(), placed.key(), placed.rule(), e);
        }
    }

    private static BadInputException unknown(String written, Node value, String[] keys) {
        List<String> names = Arrays.stream(keys).map(Section::name).toList();
        return value.error("unknown key"
                + (written.contains(":") ? "; put a space after the colon" : Wording.hint(written, names)));
    }

    /** A constant as a file spells it, as in {@code limit-states}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The constant that a key names. */
    public <E extends Enum<E>> E choice(String key, E otherwise) {
        List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
        return optional(key).map(value -> value.choice(choices, Section::word)).orElse(otherwise);
    }
}
