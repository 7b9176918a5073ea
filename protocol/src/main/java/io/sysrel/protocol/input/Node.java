package io.sysrel.protocol.input;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.protocol.input.Value.Mapping;
import io.sysrel.protocol.input.Value.Place;
import io.sysrel.protocol.input.Value.Scalar;
import io.sysrel.protocol.input.Value.Sequence;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** A value of a document together with its key path, so that whatever goes wrong with it is reported in place. */
public final class Node {

    private static final int LONGEST_QUOTE = 60;

    private final Value value;
    private final Place place;
    private final String path;

    Node(Value root) {
        this(root, root.place(), "");
    }

    private Node(Value value, Place place, String path) {
        this.value = value;
        this.place = place;
        this.path = path;
    }

    Value value() {
        return value;
    }

    /** Whether it came from the command line and not from the file. */
    public boolean overridden() {
        return place.file().equals(Overrides.SOURCE);
    }

    public boolean isAbsent() {
        return value instanceof Scalar scalar && scalar.absent();
    }

    public boolean isList() {
        return value instanceof Sequence;
    }

    public boolean isMapping() {
        return value instanceof Mapping;
    }

    public String text() {
        if (value instanceof Scalar scalar && !(scalar.absent() && scalar.text().isEmpty())) {
            return scalar.text();
        }
        throw error(isAbsent() ? "needs a value" : "must be a single value; got " + shown());
    }

    /** A finite number. */
    public double number() {
        double number = numberOrInfinity();
        if (Double.isInfinite(number)) {
            throw error("must be a finite number; got " + shown());
        }
        return number;
    }

    public double numberOrInfinity() {
        double number = Numbers.parse(text());
        if (Double.isNaN(number)) {
            boolean comma = !Double.isNaN(Numbers.parse(text().replace(",", "")));
            throw error("must be a number; got " + shown()
                    + (comma ? "; write a decimal point, not a decimal comma, and no thousands separator" : ""));
        }
        return number;
    }

    /** A whole number between two bounds, both allowed. */
    public long integer(long least, long most) {
        double number = number();
        String plain = Numbers.tidy(text());
        // A seed may have more digits than a double holds.
        BigDecimal exact = plain.matches("[-+]?\\d+") ? new BigDecimal(plain) : BigDecimal.valueOf(number);
        if (number != Math.rint(number)) {
            throw error("must be a whole number; got " + shown());
        }
        if (exact.compareTo(BigDecimal.valueOf(least)) < 0 || exact.compareTo(BigDecimal.valueOf(most)) > 0) {
            throw error("must lie between " + least + " and " + most + "; got " + shown());
        }
        return exact.longValue();
    }

    /** {@code true} or {@code false}. */
    public boolean truth() {
        return choice(List.of(true, false), value -> value ? "true|yes" : "false|no");
    }

    /** The choice that the text names, in any letter case. Each choice's spellings are as in {@link Section#of}. */
    public <T> T choice(List<T> choices, Function<T, String> spellings) {
        for (T choice : choices) {
            if (Section.spells(spellings.apply(choice), text())) {
                return choice;
            }
        }
        List<String> names = choices.stream().map(spellings).map(Section::name).toList();
        throw error("unknown value " + shown() + Wording.hint(text(), names));
    }

    public List<Node> items() {
        if (!(value instanceof Sequence sequence)) {
            throw error("must be a list, such as [a, b]; got " + shown());
        }
        List<Node> items = new ArrayList<>();
        for (Value item : sequence.items()) {
            items.add(new Node(item, item.place(), path + "[" + items.size() + "]"));
        }
        return items;
    }

    /** The items of a list, or else this value alone. */
    public List<Node> oneOrMore() {
        return isList() ? items() : List.of(this);
    }

    /** The values of a mapping by key, in the file's order. */
    public Map<String, Node> entries() {
        if (!(value instanceof Mapping mapping)) {
            throw error((path.isEmpty() ? "the file " : "") + "must be a mapping of keys to values; got " + shown());
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        mapping.entries()
                .forEach((key, entry) -> entries.put(
                        key, new Node(entry.value(), entry.place(), path.isEmpty() ? key : path + "." + key)));
        return entries;
    }

    /** The values of a mapping whose keys are names that the user chose. */
    public Map<String, Node> named(int most) {
        Map<String, Node> entries = entries();
        if (entries.size() > most) {
            throw error("may have at most " + most + " entries; got " + entries.size());
        }
        entries.forEach((name, node) -> node.checkName(name));
        return entries;
    }

    /** A list of distinct names. */
    public List<String> names(int most) {
        List<Node> items = oneOrMore();
        if (items.isEmpty() || items.size() > most) {
            throw error("must have between 1 and " + most + " names; got " + items.size());
        }
        Set<String> names = new LinkedHashSet<>();
        for (Node item : items) {
            String name = item.text().strip();
            item.checkName(name);
            if (!names.add(name)) {
                throw error("names '" + name + "' twice");
            }
        }
        return List.copyOf(names);
    }

    /** The value as JSON, for settings that are passed on to another program. */
    public JsonNode json() {
        JsonNodeFactory json = JsonNodeFactory.instance;
        if (isList()) {
            return json.arrayNode().addAll(items().stream().map(Node::json).toList());
        }
        if (!(value instanceof Scalar scalar)) {
            ObjectNode object = json.objectNode();
            entries().forEach((key, node) -> object.set(key, node.json()));
            return object;
        }
        if (scalar.absent()) {
            return json.nullNode();
        }
        String bare = scalar.bare() ? scalar.text() : "";
        if (bare.matches("(?i)true|false")) {
            return json.booleanNode(Boolean.parseBoolean(bare));
        }
        if (bare.matches("[-+]?\\d{1,18}")) {
            long whole = Long.parseLong(bare);
            return whole == (int) whole ? json.numberNode((int) whole) : json.numberNode(whole);
        }
        double number = Numbers.parsePrinted(bare);
        return Double.isFinite(number) ? json.numberNode(number) : json.textNode(scalar.text());
    }

    private void checkName(String name) {
        if (name.isEmpty()
                || name.length() > Limits.NAME_LENGTH
                || name.chars().anyMatch(c -> c == '`' || Character.isISOControl(c))) {
            throw error("a name must have 1 to " + Limits.NAME_LENGTH + " characters, on one line, and no backtick");
        }
    }

    /** Runs a step, and reports here the argument that it refuses. */
    public <T> T check(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(place.file(), place.line(), path, String.valueOf(e.getMessage()), e);
        }
    }

    public BadInputException error(String rule) {
        return new BadInputException(place.file(), place.line(), path, rule);
    }

    /** The error of one of its keys, if the rule starts with that key's name, and otherwise its own. */
    public BadInputException errorAtKey(String rule) {
        String[] words = rule.split(" ", 2);
        Node culprit = entries().get(words[0]);
        return culprit == null || words.length < 2 ? error(rule) : culprit.error(words[1]);
    }

    /** The value as an error message quotes it. */
    public String shown() {
        if (value instanceof Scalar scalar) {
            String text = scalar.text();
            return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
        }
        return isList() ? "a list" : "a mapping";
    }
}
