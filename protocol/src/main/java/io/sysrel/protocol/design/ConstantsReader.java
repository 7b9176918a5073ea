package io.sysrel.protocol.design;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a problem's constants, and numbers that are formulas of them. */
public final class ConstantsReader {
    private ConstantsReader() {}

    /**
     * Each is a number, or a formula of those above it.
     *
     * @param stored the formulas that a resolved problem keeps beside its numbers. One that no longer gives its number has
     *     been overruled, and is dropped.
     */
    public static Statement.Constants read(Map<String, Node> given, Map<String, Node> stored) {
        Statement.Constants constants = new Statement.Constants(new LinkedHashMap<>(), new LinkedHashMap<>());
        given.forEach((name, node) -> {
            double value = evaluate(node, constants);
            Node formula = isNumber(node) ? stored.get(name) : node;
            Set<String> read = formula == null
                    ? Set.of()
                    : References.of(List.of(formula.text())).values();
            if (formula != null
                    && read.stream().anyMatch(constants.values()::containsKey)
                    && evaluate(formula, constants) == value) {
                constants.formulas().put(name, formula.text());
            }
            constants.values().put(name, value);
        });
        return constants;
    }

    /** Whether it is written as a number, and so is no formula. */
    public static boolean isNumber(Node node) {
        return !Double.isNaN(Numbers.parse(node.text().replace(",", "")));
    }

    /** A number, or a formula of constants. */
    static double evaluate(Node node, Statement.Constants constants) {
        double value = isNumber(node)
                ? node.number()
                : node.check(() -> Statement.Constants.evaluate(node.text(), constants.values()));
        if (!Double.isFinite(value)) {
            throw node.error("must be a finite number; got " + value);
        }
        return value;
    }
}
