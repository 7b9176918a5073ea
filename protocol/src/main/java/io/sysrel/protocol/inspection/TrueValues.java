package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.formula.Parser;
import io.sysrel.core.internal.math.formula.Program;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.problem.system.LimitState;
import io.sysrel.core.internal.problem.system.SystemDefinition;
import io.sysrel.protocol.problem.Problem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A problem's limit states at given points, from runs of its models and no surrogate. */
public final class TrueValues {
    /** Runs one model. */
    @FunctionalInterface
    public interface Runner {
        /** Its outputs in their order; empty if it gave none. */
        Optional<Collection<Double>> run(String model, double[] arguments) throws InterruptedException;
    }

    /** The margins by name, without those that need a call which was not made or gave no outputs. */
    public record At(Map<String, Double> limitStates, double system) {}

    private final Problem problem;
    private final SystemDefinition system;
    private final List<List<Call>> needed;

    public TrueValues(Problem problem) {
        this.problem = problem;
        system = problem.definition();
        needed = IntStream.range(0, system.limitStates().size())
                .mapToObj(system::callsOf)
                .toList();
    }

    /** The inputs that neither a limit state nor the parameters of another input read. */
    public List<String> idleInputs() {
        List<String> idle = new ArrayList<>(problem.inputs().keySet());
        idle.removeAll(inputsRead());
        problem.inputs().values().forEach(input -> idle.removeAll(Parser.names(input.formulas())));
        return idle;
    }

    /** The inputs that any limit state reads, in order. */
    public List<String> inputsRead() {
        return system
                .inputsBehind(
                        system.limitStates().stream().map(LimitState::margin).toList())
                .stream()
                .mapToObj(system.inputs()::get)
                .toList();
    }

    /** Makes every call that it can, given these values of the inputs with these names. */
    public At at(List<String> names, double[] values, Runner runner) throws InterruptedException {
        double[] point = new double[system.inputs().size()];
        IntStream.range(0, values.length).forEach(k -> point[system.inputs().indexOf(names.get(k))] = values[k]);
        return at(point, system.calls(), runner);
    }

    /** Makes one call of each model, and any that feeds it, with the inputs at their medians. */
    public At atMedians(Runner runner) throws InterruptedException {
        Set<Integer> seen = new HashSet<>();
        return at(
                problem.distribution().marginals().stream()
                        .mapToDouble(marginal -> marginal.fromStandard(0))
                        .toArray(),
                system.callsBehind(system.calls().stream()
                        .filter(call -> seen.add(call.model()))
                        .<Expression>map(call -> new Expression.Variable(call.firstSlot()))
                        .toList()),
                runner);
    }

    private At at(double[] point, List<Call> calls, Runner runner) throws InterruptedException {
        double[] slots = system.slotsAt(point);
        Set<Call> made = new HashSet<>();
        for (Call call : calls) {
            Optional<Collection<Double>> outputs = made.containsAll(system.callsBehind(call.arguments()))
                    ? runner.run(system.models().get(call.model()).name(), call.argumentsAt(slots))
                    : Optional.empty();
            outputs.ifPresent(values -> {
                int slot = call.firstSlot();
                for (double value : values) {
                    slots[slot++] = value;
                }
                made.add(call);
            });
        }
        Map<String, Double> known = new LinkedHashMap<>();
        double[] margins = Vectors.filled(needed.size(), Double.NaN);
        for (int j = 0; j < margins.length; j++) {
            if (made.containsAll(needed.get(j))) {
                margins[j] = system.margin(j, slots);
                known.put(system.limitStates().get(j).name(), margins[j]);
            }
        }
        return new At(known, Program.of(system.system()).evaluate(margins));
    }
}
