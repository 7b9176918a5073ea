package io.sysrel.protocol.input;

import io.sysrel.protocol.input.Value.Entry;
import io.sysrel.protocol.input.Value.Mapping;
import io.sysrel.protocol.input.Value.Place;
import io.sysrel.protocol.input.Value.Scalar;
import io.sysrel.protocol.input.Value.Sequence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applies {@code --set key.path=value} to a document. Whatever shares a value through an alias keeps the old one. */
public final class Overrides {

    static final String SOURCE = "--set";
    private static final Place PLACE = new Place(SOURCE, 0);

    private Overrides() {}

    /** The document after the assignments. A list's items are {@code list.0} or {@code list[0]}; null removes a key. */
    public static Node apply(Node document, List<String> assignments) {
        Value root = document.value();
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            List<String> path =
                    List.of(sides[0].strip().replaceAll("\\[(\\d+)]", ".$1").split("\\.", -1));
            if (sides.length < 2 || path.contains("") || path.size() > Limits.NESTING || sides[1].isBlank()) {
                throw PLACE.error("expected key.path=value; got '" + assignment + "'");
            }
            root = set(root, path, 0, value(sides[1].strip()));
        }
        return new Node(root);
    }

    private static Value value(String text) {
        return "[{\"'".indexOf(text.charAt(0)) >= 0 ? Documents.parse(SOURCE, text) : new Scalar(PLACE, text, true);
    }

    private static Value set(Value parent, List<String> path, int depth, Value value) {
        if (depth == path.size()) {
            return value;
        }
        String step = path.get(depth);
        String here = String.join(".", path.subList(0, depth));
        if (parent instanceof Sequence sequence) {
            List<Value> items = new ArrayList<>(sequence.items());
            if (!step.matches("\\d{1,9}") || Integer.parseInt(step) >= items.size()) {
                throw new BadInputException(
                        SOURCE, 0, here, "is a list of " + items.size() + ", counted from 0; got '" + step + "'");
            }
            int index = Integer.parseInt(step);
            items.set(index, set(items.get(index), path, depth + 1, value));
            return new Sequence(parent.place(), items);
        }
        if (parent instanceof Scalar scalar && !scalar.absent()) {
            throw new BadInputException(SOURCE, 0, here, "is a single value, so it has no key '" + step + "'");
        }
        Map<String, Entry> entries =
                new LinkedHashMap<>(parent instanceof Mapping mapping ? mapping.entries() : Map.of());
        // One level down are the names that the user chose, where e and E are two things.
        String key = depth == 1 || entries.containsKey(step)
                ? step
                : entries.keySet().stream()
                        .filter(written -> depth < 3 && Section.plain(written).equals(Section.plain(step)))
                        .findFirst()
                        .orElse(step);
        Entry old = entries.get(key);
        boolean last = depth + 1 == path.size();
        if (last && old != null && value instanceof Scalar scalar && scalar.absent()) {
            entries.remove(key);
        } else {
            Value changed = set(old == null ? new Scalar(PLACE, "", true) : old.value(), path, depth + 1, value);
            entries.put(key, new Entry(last || old == null ? PLACE : old.place(), changed));
        }
        return new Mapping(parent.place(), entries);
    }
}
