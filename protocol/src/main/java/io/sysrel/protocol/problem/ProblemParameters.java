package io.sysrel.protocol.problem;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.system.Parameters;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.core.probability.Marginal;
import io.sysrel.core.probability.Marginals;
import io.sysrel.protocol.design.Constants;
import io.sysrel.protocol.marginal.Distribution;
import io.sysrel.protocol.marginal.InputDefinition;
import io.sysrel.protocol.marginal.InputLaw;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The numbers of a problem by which beta is differentiated: its constants, and the moments of its inputs. */
record ProblemParameters(Problem problem, Formulation formulation) implements Parameters {
    @Override
    public List<Scalar> scalars() {
        List<Scalar> scalars = new ArrayList<>();
        problem.inputs().forEach((name, input) -> {
            InputLaw law = problem.law(name);
            if (law.given().isEmpty() && input.fit() == null && input.distribution() != Distribution.DISCRETE) {
                Marginal draw = law.draw(new double[0]);
                if (lacksDensity(input, draw)) {
                    scalars.add(new Scalar(
                            name,
                            Kind.MEAN,
                            draw.mean(),
                            mean -> Optional.of(new Variant(
                                    formulation.inputs(
                                            problem.constants(),
                                            Map.of(name, law.moved(new double[0], mean - draw.mean(), 0))),
                                    formulation.definition(problem.constants())))));
                }
            }
        });
        problem.constants()
                .forEach((name, value) ->
                        scalars.add(new Scalar(name, Kind.CONSTANT, value, other -> withConstant(name, other))));
        return scalars;
    }

    private static boolean lacksDensity(InputDefinition input, Marginal draw) {
        return draw.lower() == draw.upper()
                || List.of(Distribution.BERNOULLI, Distribution.POISSON, Distribution.DISCRETE)
                        .contains(input.distribution());
    }

    private Optional<Variant> withConstant(String name, double value) {
        Constants constants = problem.constantsWithFormulas();
        List<String> changed = new ArrayList<>(constants.following(name));
        changed.removeAll(formulation.varied());
        Map<String, Double> values = constants.with(name, value);
        SystemDefinition system = formulation.definition(values);
        boolean inModel = system.calls().stream()
                .map(call -> system.models().get(call.model()).name())
                .distinct()
                .anyMatch(model -> !Collections.disjoint(formulation.constantsInside(model), changed));
        return inModel || insideLimitStates(system)
                ? Optional.empty()
                : Optional.of(new Variant(formulation.inputs(values, Map.of()), system));
    }

    /** Whether limit states are black boxes, and differ in this system. */
    private boolean insideLimitStates(SystemDefinition changed) {
        if (problem.settings().learn() != Settings.Learn.LIMIT_STATES) {
            return false;
        }
        SystemDefinition own = formulation.definition(problem.constants());
        return !own.limitStates().equals(changed.limitStates()) || !own.calls().equals(changed.calls());
    }

    @Override
    public Optional<Function<double[], Marginal>> moved(int input, double mean, double std) {
        String name = List.copyOf(problem.inputs().keySet())
                .get(input - formulation.varied().size());
        InputDefinition definition = Objects.requireNonNull(problem.inputs().get(name));
        InputLaw law = problem.law(name);
        boolean conditional = !law.given().isEmpty();
        Marginal draw = conditional ? Marginals.normal(0, 1) : law.draw(new double[0]);
        return lacksDensity(definition, draw)
                        || definition.distribution() == Distribution.CONSTANT
                        || !Double.isFinite(draw.std())
                ? Optional.empty()
                : Optional.of(at -> law.moved(at, mean, std));
    }
}
