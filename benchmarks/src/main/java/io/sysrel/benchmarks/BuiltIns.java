package io.sysrel.benchmarks;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.Analysis;
import io.sysrel.core.internal.learning.Loop;
import io.sysrel.core.internal.learning.Point;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.core.internal.system.SystemDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Evaluates the black boxes of a problem whose models are all formulas or trusses. */
final class BuiltIns implements Loop.Evaluator {

    private final Analysis analysis;
    private final SystemDefinition system;
    private final List<ModelRunner> runners;

    BuiltIns(Problem problem, Analysis analysis) {
        this.analysis = analysis;
        system = analysis.system();
        runners = system.models().stream()
                .map(model -> ModelRunner.of(Objects.requireNonNull(problem.builtIn(model.name()))))
                .toList();
    }

    @Override
    public double @Nullable [] evaluate(Point point) {
        double[] outputs = analysis.settings().learn() == Settings.Learn.MODELS
                ? run(system.models().stream().map(Signature::name).toList().indexOf(point.blackBox()), point.inputs())
                : limitState(
                        analysis.blackBoxes().stream()
                                .map(Signature::name)
                                .toList()
                                .indexOf(point.blackBox()),
                        point.inputs());
        return Arrays.stream(outputs).allMatch(Double::isFinite) ? outputs : null;
    }

    private double[] limitState(int index, double[] values) {
        double[] x = new double[system.inputs().size()];
        int[] named = system.inputsOf(index);
        IntStream.range(0, named.length).forEach(k -> x[named[k]] = values[k]);
        return new double[] {system.margin(index, x, call -> run(call.model(), call.argumentsAt(x)))};
    }

    private double[] run(int model, double[] values) {
        Signature signature = system.models().get(model);
        Map<String, Double> inputs = new HashMap<>();
        IntStream.range(0, values.length)
                .forEach(i -> inputs.put(signature.inputs().get(i), values[i]));
        try {
            Map<String, Double> outputs = runners.get(model).run(inputs, "benchmark") instanceof Outcome.Completed done
                    ? done.outputs()
                    : Map.of();
            return signature.outputs().stream()
                    .mapToDouble(name -> outputs.getOrDefault(name, Double.NaN))
                    .toArray();
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
