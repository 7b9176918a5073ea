package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.math.formula.References;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.protocol.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A problem's limit states at given points, from runs of its models and no surrogate. */
public final class TrueValues {

    private final Problem problem;
    private final SystemDefinition system;

    public TrueValues(Problem problem) {
        this.problem = problem;
        system = problem.definition();
    }

    /** The inputs that no limit state, observation or parameter of another input reads. */
    public List<String> idleInputs() {
        List<String> idle = new ArrayList<>(problem.inputs().keySet());
        idle.removeAll(problem.observedDefinition().inputsRead());
        problem.inputs()
                .values()
                .forEach(input -> idle.removeAll(References.of(input.formulas()).names()));
        return idle;
    }

    /** The inputs that any limit state reads, in order. */
    public List<String> inputsRead() {
        return system.inputsRead();
    }

    /** The limit states, any quantity of the question's, and the system if there is one. */
    public List<String> headings() {
        List<String> headings = new ArrayList<>(problem.margins().keySet());
        if (!problem.limitStates().isEmpty()) {
            headings.add("system");
        }
        return headings;
    }

    /** A value for each heading, at these values of the inputs with these names. What needs a failed run is NaN. */
    public double[] at(List<String> names, double[] values, SystemDefinition.Runner runner)
            throws InterruptedException {
        double[] point = new double[system.inputs().size()];
        IntStream.range(0, values.length).forEach(k -> point[system.inputs().indexOf(names.get(k))] = values[k]);
        Map<String, Double> known = system.marginsAt(point, true, runner);
        double[] margins = problem.margins().keySet().stream()
                .mapToDouble(name -> known.getOrDefault(name, Double.NaN))
                .toArray();
        return DoubleStream.concat(
                        DoubleStream.of(margins),
                        DoubleStream.of(system.system().evaluate(margins)))
                .limit(headings().size())
                .toArray();
    }

    /** The margins that one call of each model gives, with the inputs at their medians. */
    public Map<String, Double> atMedians(SystemDefinition.Runner runner) throws InterruptedException {
        double[] medians = problem.distribution().marginals().stream()
                .mapToDouble(marginal -> marginal.fromStandard(0))
                .toArray();
        SystemDefinition observed = problem.observedDefinition();
        Map<String, Double> margins = new LinkedHashMap<>(
                observed.marginsAt(Arrays.copyOf(medians, observed.inputs().size()), false, runner));
        margins.keySet().retainAll(problem.margins().keySet());
        return margins;
    }
}
