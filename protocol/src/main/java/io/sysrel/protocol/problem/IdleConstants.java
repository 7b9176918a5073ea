package io.sysrel.protocol.problem;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.protocol.model.ModelDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The constants of a problem that no formula and no model reads. */
public final class IdleConstants {
    private IdleConstants() {}

    public static List<String> of(Problem problem) {
        List<String> formulas = new ArrayList<>(problem.formulas());
        formulas.add(Objects.requireNonNullElse(problem.system(), ""));
        formulas.addAll(problem.variables().values());
        formulas.addAll(problem.constantFormulas().values());
        problem.inputs().values().forEach(input -> formulas.addAll(input.formulas()));
        List<String> idle = new ArrayList<>(problem.constants().keySet());
        idle.removeAll(References.of(formulas).names());
        for (ModelDefinition model : problem.models().values()) {
            idle.removeAll(model.inputs());
            idle.removeAll(model.constantsInside(problem.constants()));
        }
        return idle;
    }
}
