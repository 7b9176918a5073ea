package io.sysrel.core.internal.problem.statement;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.math.formula.Scope;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A problem's constants, in order.
 *
 * @param formulas of those that read earlier ones, which must follow when those change
 */
public record Constants(Map<String, Double> values, Map<String, String> formulas) {
    /** A formula of constants. */
    public static double evaluate(String formula, Map<String, Double> values) {
        return Scope.of(List.of(), values).parse(formula).evaluate();
    }

    /** Some constants, and then all that are formulas of them, however indirectly. */
    public List<String> following(Collection<String> names) {
        List<String> following = new ArrayList<>(names);
        formulas.forEach((other, formula) -> {
            if (!Collections.disjoint(References.of(List.of(formula)).values(), following) && !names.contains(other)) {
                following.add(other);
            }
        });
        return following;
    }

    /**
     * The values when some constants have others.
     *
     * @throws IllegalArgumentException if one that follows them then has none
     */
    public Map<String, Double> with(Map<String, Double> others) {
        Map<String, Double> changed = new LinkedHashMap<>(values);
        for (String next : following(others.keySet())) {
            Double given = others.get(next);
            double own = given != null ? given : evaluate(Objects.requireNonNull(formulas.get(next)), changed);
            if (!Double.isFinite(own)) {
                throw new IllegalArgumentException("constants." + next + " is " + own);
            }
            changed.put(next, own);
        }
        return changed;
    }

    /** One of them as a question sets it. */
    public SetConstant set(String name, Range range) {
        return new SetConstant(name, range, Objects.requireNonNull(values.get(name)));
    }
}
