package io.sysrel.protocol.input;

import io.sysrel.protocol.input.Value.Entry;
import io.sysrel.protocol.input.Value.Mapping;
import io.sysrel.protocol.input.Value.Place;
import io.sysrel.protocol.input.Value.Scalar;
import io.sysrel.protocol.input.Value.Sequence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a document from a parser's events, and refuses it the moment it passes a limit. */
final class TreeBuilder {

    private record Open(
            Place place, boolean mapping, @Nullable String anchor, Size before, List<Value> children) {}

    private record Size(long values, long characters) {}

    private record Anchored(Value value, Size size) {}

    private final Deque<Open> open = new ArrayDeque<>();
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private long characters;
    private int aliases;
    private @Nullable Value root;

    void start(Place place, boolean mapping, @Nullable String anchor) {
        if (open.size() >= Limits.NESTING) {
            throw place.error("lists and mappings may be nested at most " + Limits.NESTING + " deep");
        }
        open.push(new Open(place, mapping, anchor, new Size(values, characters), new ArrayList<>()));
        grow(place, new Size(1, 0));
    }

    void end() {
        Open done = open.pop();
        Value value = done.mapping ? mapping(done) : new Sequence(done.place, done.children);
        add(value, done.anchor, new Size(values - done.before.values, characters - done.before.characters));
    }

    void scalar(Scalar scalar, @Nullable String anchor) {
        Size size = new Size(1, scalar.text().length());
        grow(scalar.place(), size);
        add(scalar, anchor, size);
    }

    void alias(Place place, String anchor) {
        Anchored target = anchors.get(anchor);
        if (target == null) {
            throw place.error("the alias *" + anchor + " has no anchor before it");
        }
        if (++aliases > Limits.ALIASES) {
            throw place.error("a file may have at most " + Limits.ALIASES + " aliases");
        }
        grow(place, target.size);
        add(target.value, null, target.size);
    }

    Value root(String file) {
        if (root == null) {
            throw new Place(file, 0).error("the file is empty");
        }
        return root;
    }

    private void grow(Place place, Size size) {
        values += size.values;
        characters += size.characters;
        if (values > Limits.VALUES || characters > Limits.DOCUMENT_BYTES) {
            throw place.error("a file may hold at most " + Limits.VALUES + " values and "
                    + (Limits.DOCUMENT_BYTES >> 20) + " MB of text, with its aliases expanded");
        }
    }

    private void add(Value value, @Nullable String anchor, Size size) {
        if (anchor != null) {
            anchors.put(anchor, new Anchored(value, size));
        }
        if (!open.isEmpty()) {
            open.element().children.add(value);
        } else if (!(value instanceof Scalar scalar && scalar.absent())) {
            if (root != null) {
                throw value.place().error("a second document starts here; a file holds one");
            }
            root = value;
        }
    }

    private static Mapping mapping(Open done) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        List<Value> merged = new ArrayList<>();
        for (int i = 0; i < done.children.size(); i += 2) {
            Value value = done.children.get(i + 1);
            if (!(done.children.get(i) instanceof Scalar key)) {
                throw done.children.get(i).place().error("a key must be plain text; put quotes around {{...}}");
            }
            if (i > 0 && value instanceof Scalar empty && empty.text().isEmpty() && empty.absent()) {
                refuseSplitByComma(done.children.get(i - 2), done.children.get(i - 1), key);
            }
            if (key.text().equals("<<")) {
                merged.addAll(value instanceof Sequence several ? several.items() : List.of(value));
                continue;
            }
            Entry earlier = entries.putIfAbsent(key.text().strip(), new Entry(key.place(), value));
            if (earlier != null) {
                throw key.place()
                        .error("duplicate key '" + key.text() + "'; it is also on line "
                                + earlier.place().line());
            }
        }
        for (Value source : merged) {
            if (!(source instanceof Mapping mapping)) {
                throw source.place().error("<< can merge only a mapping");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
        return new Mapping(done.place, entries);
    }

    /** Between braces a comma ends the value, so {@code {mean: 1,5}} has a key {@code 5} with nothing after it. */
    private static void refuseSplitByComma(Value previousKey, Value previous, Scalar key) {
        if (previousKey instanceof Scalar name
                && previous instanceof Scalar head
                && !Double.isNaN(Numbers.parse(head.text()))
                && !Double.isNaN(Numbers.parse(key.text()))) {
            throw new BadInputException(
                    key.place().file(),
                    key.place().line(),
                    name.text(),
                    "has a comma in its number (" + head.text() + "," + key.text()
                            + "); write a decimal point, not a decimal comma, and no thousands separator");
        }
        if (previous instanceof Scalar head
                && head.text().lastIndexOf('(') > head.text().lastIndexOf(')')) {
            throw key.place().error("a comma ends the formula '" + head.text() + "' here; put the formula in quotes");
        }
    }
}
