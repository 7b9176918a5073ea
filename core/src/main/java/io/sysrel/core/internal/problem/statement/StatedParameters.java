package io.sysrel.core.internal.problem.statement;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.problem.system.Parameters;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** A statement's constants, and the moments and samples of its inputs. */
record StatedParameters(Statement statement, StatedProblem problem, Settings.Learn learn) implements Parameters {
    private Map<String, Double> stated() {
        return statement.constants().values();
    }

    private Statement.Law law(String input) {
        return Objects.requireNonNull(statement.inputs().get(input))
                .law(List.copyOf(statement.inputs().keySet()), stated(), null);
    }

    @Override
    public List<Scalar> scalars() {
        List<Scalar> scalars = new ArrayList<>();
        for (String name : statement.inputs().keySet()) {
            Statement.Law law = law(name);
            law.discreteMean()
                    .ifPresent(own -> scalars.add(new Scalar(
                            name,
                            false,
                            own,
                            mean -> Optional.of(new Variant(
                                    problem.inputs(stated(), Map.of(name, law.moved(new double[0], mean - own, 0))),
                                    problem.system())))));
        }
        stated().forEach((name, value) ->
                scalars.add(new Scalar(name, true, value, other -> withConstant(name, other))));
        return scalars;
    }

    private Optional<Variant> withConstant(String name, double value) {
        List<String> changed = new ArrayList<>(statement.constants().following(List.of(name)));
        changed.removeAll(problem.varied());
        Map<String, Double> values = statement.constants().with(Map.of(name, value));
        SystemDefinition system = problem.system(values);
        boolean inModel = system.calls().stream()
                .anyMatch(call -> !Collections.disjoint(
                        statement.models().get(call.model()).inside(), changed));
        return inModel || insideLimitStates(system)
                ? Optional.empty()
                : Optional.of(new Variant(problem.inputs(values, Map.of()), system));
    }

    /** Whether limit states are black boxes, and differ in this system. */
    private boolean insideLimitStates(SystemDefinition changed) {
        if (learn != Settings.Learn.LIMIT_STATES) {
            return false;
        }
        SystemDefinition own = problem.system();
        return !own.limitStates().equals(changed.limitStates()) || !own.calls().equals(changed.calls());
    }

    @Override
    public Optional<Function<double[], Marginal>> moved(int input, double mean, double std) {
        Statement.Law law = law(List.copyOf(statement.inputs().keySet())
                .get(input - problem.varied().size()));
        return law.continuous() ? Optional.of(at -> law.moved(at, mean, std)) : Optional.empty();
    }

    @Override
    public Optional<DoubleFunction<JointDistribution>> allowingForSamples() {
        return statement.allowsForSamples() ? Optional.of(problem::allowingForSamples) : Optional.empty();
    }
}
