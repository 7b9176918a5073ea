package io.sysrel.protocol.problem;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Refuses a formula that reads a name of its own section which is not above it, and says whether that is a cycle. */
final class DefinitionOrder {
    private final Map<String, Set<String>> reads = new LinkedHashMap<>();
    private final Function<List<String>, Set<String>> named;

    /** @param named gives the names that some formulas read */
    DefinitionOrder(Map<String, Node> section, Function<List<String>, Set<String>> named) {
        this.named = named;
        section.forEach((name, node) -> reads.put(name, named.apply(texts(node))));
    }

    /** The scalars under a node that may be formulas. */
    static List<String> texts(Node node) {
        if (node.isMapping() || node.isList()) {
            Stream<Node> parts = node.isList()
                    ? node.items().stream()
                    : node.entries().entrySet().stream()
                            .filter(entry -> !Section.spells(
                                    "distribution|dist|type|family|unit|units|description|fit", entry.getKey()))
                            .map(Map.Entry::getValue);
            return parts.flatMap(part -> texts(part).stream()).toList();
        }
        return node.isAbsent() ? List.of() : List.of(node.text());
    }

    /** @param above the names that are defined so far */
    void require(String name, Node formula, Set<String> above) {
        for (String other : named.apply(texts(formula))) {
            if (reads.containsKey(other) && !above.contains(other)) {
                List<String> back = path(other, name);
                throw formula.error(
                        back.isEmpty()
                                ? "reads " + other + ", which is defined below it; move " + other + " up"
                                : "is in a cycle: " + name + " reads " + String.join(", which reads ", back)
                                        + (References.of(texts(formula))
                                                        .values()
                                                        .contains(other)
                                                ? ""
                                                : ", through a model that takes " + other + " by name"));
            }
        }
    }

    /** The names from one to another, by the fewest steps; none if there is no way. */
    private List<String> path(String from, String to) {
        Map<String, List<String>> ways = new HashMap<>(Map.of(from, List.of(from)));
        Deque<String> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty() && !ways.containsKey(to)) {
            String next = open.remove();
            for (String other : reads.getOrDefault(next, Set.of())) {
                if (reads.containsKey(other) && !ways.containsKey(other)) {
                    ways.put(
                            other,
                            Stream.concat(ways.getOrDefault(next, List.of()).stream(), Stream.of(other))
                                    .toList());
                    open.add(other);
                }
            }
        }
        return ways.getOrDefault(to, List.of());
    }
}
