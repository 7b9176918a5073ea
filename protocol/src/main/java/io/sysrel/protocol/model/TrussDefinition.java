package io.sysrel.protocol.model;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.math.truss.Truss;
import io.sysrel.protocol.input.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A truss file. Every number in it is a formula of its inputs and the problem's constants.
 *
 * @param supports the axes along which a node is held, such as {@code xz}
 * @param nodes three coordinates each, or two each for a plane truss
 * @param bars pairs of nodes, by section
 */
public record TrussDefinition(
        List<String> inputs,
        List<String> gravity,
        Map<String, Section> sections,
        Map<String, String> supports,
        Map<String, List<String>> loads,
        Map<String, List<String>> nodes,
        Map<String, List<List<String>>> bars) {

    /** What a group of bars is made of. */
    public record Section(String area, String modulus, String density) {}

    /** The truss, ready to solve. */
    public Truss compile(Scope scope) {
        if (nodes.size() > Limits.TRUSS_NODES) {
            throw new IllegalArgumentException("a truss may have at most " + Limits.TRUSS_NODES + " nodes");
        }

        List<Truss.Node> joints = new ArrayList<>();
        nodes.forEach((name, position) -> {
            Set<Integer> held = new HashSet<>(position.size() == 2 ? Set.of(2) : Set.of());
            supports.getOrDefault(name, "").chars().forEach(axis -> held.add(axis - 'x'));
            List<String> load = loads.getOrDefault(name, List.of());
            joints.add(new Truss.Node(name, parsed(position, scope), held, parsed(load, scope)));
        });
        List<String> order = List.copyOf(nodes.keySet());
        List<Truss.Bar> members = new ArrayList<>();
        bars.forEach((name, pairs) -> {
            Section given = Objects.requireNonNull(sections.get(name), name);
            List<Expression> parts = parsed(List.of(given.area, given.modulus, given.density), scope);
            Truss.Section section = new Truss.Section(name, parts.get(0), parts.get(1), parts.get(2));
            pairs.forEach(ends ->
                    members.add(new Truss.Bar(order.indexOf(ends.get(0)), order.indexOf(ends.get(1)), section)));
        });
        return new Truss(joints, members, parsed(gravity, scope));
    }

    List<String> formulas() {
        List<String> formulas = new ArrayList<>(gravity);
        sections.values().forEach(s -> formulas.addAll(List.of(s.area, s.modulus, s.density)));
        loads.values().forEach(formulas::addAll);
        nodes.values().forEach(formulas::addAll);
        return formulas;
    }

    private static List<Expression> parsed(List<String> formulas, Scope scope) {
        return formulas.stream().map(scope::parse).toList();
    }

    TrussDefinition taking(List<String> others) {
        return new TrussDefinition(others, gravity, sections, supports, loads, nodes, bars);
    }
}
