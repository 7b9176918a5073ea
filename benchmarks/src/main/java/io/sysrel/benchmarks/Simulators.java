package io.sysrel.benchmarks;

import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the models of one study. */
final class Simulators implements AutoCloseable {
    private static final Path WORK = Path.of(System.getProperty("java.io.tmpdir"), "sysrel-benchmarks");

    private record Model(List<String> inputs, ModelRunner runner) {}

    private final Problem problem;
    private final Map<String, Model> models = new HashMap<>();

    Simulators(Problem problem) {
        this.problem = problem;
    }

    private Model model(String name) {
        if (problem.models().get(name) instanceof ModelDefinition.Local local) {
            return new Model(
                    local.inputs(),
                    local instanceof ModelDefinition.Command command && WarmPython.suits(command)
                            ? new WarmPython(command)
                            : ModelRunner.of(local, WORK));
        }
        BuiltInModel builtIn = problem.builtInAsRun(name);
        return new Model(builtIn.definition().inputs(), ModelRunner.of(builtIn));
    }

    Run.Outcome run(ModelRun run) {
        Model model = models.computeIfAbsent(run.model(), this::model);
        Map<String, Double> inputs = new LinkedHashMap<>();
        model.inputs().forEach(name -> inputs.put(name, run.inputs()[inputs.size()]));
        try {
            Outcome outcome = model.runner().run(inputs, run.model());
            return outcome instanceof Outcome.Completed completed
                    ? new Run.Outcome.Completed(completed.outputs().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())
                    : new Run.Outcome.Crashed(((Outcome.Incomplete) outcome).error());
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    @Override
    public void close() {
        models.values().forEach(model -> model.runner().close());
    }
}
