package io.sysrel.protocol.design;

import io.sysrel.core.internal.formula.Parser;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.formula.References;
import io.sysrel.core.internal.formula.Scope;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A problem's constants, in order.
 *
 * @param formulas of those that read other constants, which must follow when those are varied
 */
public record Constants(Map<String, Double> values, Map<String, String> formulas) {
    /**
     * Each is a number, or a formula of those above it.
     *
     * @param stored the formulas that a resolved problem keeps beside its numbers. One that no longer gives its number has
     *     been overruled, and is dropped.
     */
    public static Constants read(Map<String, Node> given, Map<String, Node> stored) {
        Constants constants = new Constants(new LinkedHashMap<>(), new LinkedHashMap<>());
        given.forEach((name, node) -> {
            double value = constants.evaluate(node);
            Node formula = isNumber(node) ? stored.get(name) : node;
            Set<String> read = formula == null
                    ? Set.of()
                    : References.of(List.of(formula.text())).values();
            if (formula != null
                    && read.stream().anyMatch(constants.values::containsKey)
                    && constants.evaluate(formula) == value) {
                constants.formulas.put(name, formula.text());
            }
            constants.values.put(name, value);
        });
        return constants;
    }

    /** Whether it is written as a number, and so is no formula. */
    public static boolean isNumber(Node node) {
        return !Double.isNaN(Numbers.parse(node.text().replace(",", "")));
    }

    /** A number, or a formula of these. */
    double evaluate(Node node) {
        double value = isNumber(node) ? node.number() : node.check(() -> evaluate(node.text(), values));
        if (!Double.isFinite(value)) {
            throw node.error("must be a finite number; got " + value);
        }
        return value;
    }

    /** A formula of constants. */
    public static double evaluate(String formula, Map<String, Double> values) {
        return Program.of(Parser.parse(formula, Scope.of(List.of(), values))).evaluate(new double[0]);
    }

    /** One constant, and then all that are formulas of it, however indirectly. */
    public List<String> following(String name) {
        List<String> following = new ArrayList<>(List.of(name));
        formulas.forEach((other, formula) -> {
            if (!Collections.disjoint(References.of(List.of(formula)).values(), following) && !other.equals(name)) {
                following.add(other);
            }
        });
        return following;
    }

    /**
     * The values when one constant has another.
     *
     * @throws IllegalArgumentException if one that follows it then has none
     */
    public Map<String, Double> with(String name, double value) {
        Map<String, Double> changed = new LinkedHashMap<>(values);
        for (String next : following(name)) {
            double own = next.equals(name) ? value : evaluate(Objects.requireNonNull(formulas.get(next)), changed);
            if (!Double.isFinite(own)) {
                throw new IllegalArgumentException("constants." + next + " is " + own);
            }
            changed.put(next, own);
        }
        return changed;
    }
}
