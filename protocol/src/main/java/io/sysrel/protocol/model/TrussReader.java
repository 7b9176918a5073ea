package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.text.Wording;
import io.sysrel.core.internal.math.truss.Truss;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.input.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Reads a truss file, and checks all of it that does not depend on the inputs. */
final class TrussReader {

    private final Section file;
    private final List<String> inputs;
    private final Scope scope;
    private final Map<String, List<String>> nodes = new LinkedHashMap<>();
    private int axes;
    private int barCount;

    private TrussReader(Node document, Map<String, Double> constants) {
        this.file = Section.of(
                document,
                "inputs",
                "gravity",
                "sections",
                "supports",
                "loads",
                "nodes",
                "bars|members",
                "name",
                "description");
        this.inputs = file.required("inputs").names(Limits.INPUTS);
        this.scope = Scope.of(inputs, constants);
    }

    static TrussDefinition read(Node document, Map<String, Double> constants) {
        TrussReader reader = new TrussReader(document, constants);
        TrussDefinition definition = reader.definition();
        Truss truss = definition.compile(reader.scope);
        if (truss.nodes().stream()
                .flatMap(node -> node.position().stream())
                .allMatch(Expression.Constant.class::isInstance)) {
            reader.file.required("bars").check(() -> {
                truss.checkGeometry(new double[0]);
                return truss;
            });
        }
        return definition;
    }

    private TrussDefinition definition() {
        file.required("nodes").named(Limits.TRUSS_NODES).forEach((name, node) -> {
            axes = axes == 0 ? (node.items().size() == 2 ? 2 : 3) : axes;
            nodes.put(name, vector(node));
        });
        Map<String, TrussDefinition.Section> sections = new LinkedHashMap<>();
        file.required("sections").named(Limits.TRUSS_BARS).forEach((name, node) -> sections.put(name, section(node)));
        return new TrussDefinition(
                inputs,
                file.optional("gravity")
                        .map(this::vector)
                        .orElse(axes == 2 ? List.of("0", "0") : List.of("0", "0", "0")),
                sections,
                keyed(file.required("supports"), "node", nodes.keySet(), TrussReader::support),
                file.optional("loads")
                        .map(n -> keyed(n, "node", nodes.keySet(), this::vector))
                        .orElse(Map.of()),
                nodes,
                keyed(file.required("bars"), "section", sections.keySet(), this::bars));
    }

    private TrussDefinition.Section section(Node node) {
        Section section = Section.of(node, "area|A", "modulus|E|youngsModulus", "density|rho");
        for (String key : List.of("area", "modulus")) {
            Node value = section.required(key);
            if (scope.parse(formula(value)) instanceof Expression.Constant c && !(c.value() > 0)) {
                throw value.error("must be positive; got " + Numbers.format(c.value()));
            }
        }
        return new TrussDefinition.Section(
                formula(section.required("area")),
                formula(section.required("modulus")),
                section.optional("density").map(this::formula).orElse("0"));
    }

    private static String support(Node node) {
        String axes = String.join("", node.oneOrMore().stream().map(Node::text).toList())
                .toLowerCase(Locale.ROOT)
                .replaceAll("[ ,]", "");
        if (!axes.matches("[xyz]{1,3}")) {
            throw node.error("must be the axes that are held, such as xyz or z; got '" + axes + "'");
        }
        return axes;
    }

    private List<List<String>> bars(Node group) {
        List<List<String>> bars = new ArrayList<>();
        for (Node bar : group.items()) {
            List<String> ends =
                    bar.items().stream().map(end -> end.text().strip()).toList();
            if (ends.size() != 2) {
                throw bar.error("must be two nodes, such as [a, b]; got " + ends.size());
            }
            ends.forEach(end -> requireKnown(bar, "node", end, nodes.keySet()));
            if (Objects.equals(nodes.get(ends.get(0)), nodes.get(ends.get(1)))) {
                throw bar.error("the bar from " + ends.get(0) + " to " + ends.get(1) + " has zero length");
            }
            if (++barCount > Limits.TRUSS_BARS) {
                throw bar.error("a truss may have at most " + Limits.TRUSS_BARS + " bars");
            }
            bars.add(ends);
        }
        return bars;
    }

    private List<String> vector(Node node) {
        if (node.items().size() != axes) {
            throw node.error(
                    "must have " + axes + " components; got " + node.items().size()
                            + ". Write decimals with a point, and put a formula that has commas in quotes");
        }
        return node.items().stream().map(this::formula).toList();
    }

    private String formula(Node node) {
        double number = Numbers.parse(node.text());
        String formula = Double.isFinite(number) ? Numbers.format(number) : node.text();
        node.check(() -> scope.parse(formula));
        return formula;
    }

    private static <T> Map<String, T> keyed(Node node, String kind, Set<String> known, Function<Node, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        node.entries().forEach((name, value) -> {
            requireKnown(value, kind, name, known);
            values.put(name, reader.apply(value));
        });
        return values;
    }

    private static void requireKnown(Node node, String kind, String name, Set<String> known) {
        if (!known.contains(name)) {
            throw node.error("unknown " + kind + " '" + name + "'" + Wording.hint(name, known));
        }
    }
}
