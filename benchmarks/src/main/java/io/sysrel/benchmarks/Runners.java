package io.sysrel.benchmarks;

import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Simulators;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Runs the models of one study. */
final class Runners implements AutoCloseable {
    private static final Path WORK = Path.of(System.getProperty("java.io.tmpdir"), "sysrel-benchmarks");

    private final Problem problem;
    private final Map<String, ModelRunner> runners = new HashMap<>();

    Runners(Problem problem) {
        this.problem = problem;
    }

    private ModelRunner runner(String name) {
        return Optional.ofNullable(problem.models().get(name))
                .flatMap(ModelDefinition::local)
                .map(local -> WarmPython.of(local)
                        .map(warm -> ModelRunner.of(local, 0, warm))
                        .orElseGet(() -> ModelRunner.of(local, new Simulators(name, WORK, false, Functions.NONE))))
                .orElseGet(() -> ModelRunner.of(problem.builtInAsRun(name)));
    }

    Run.Outcome run(ModelRun run) {
        ModelRunner runner = runners.computeIfAbsent(run.model(), this::runner);

        try {
            Map<String, Double> outputs = runner.runAt(run.inputs(), run.model(), Custody.none());
            return new Run.Outcome.Completed(
                    outputs.values().stream().mapToDouble(Double::doubleValue).toArray());
        } catch (RunFailure | Outage e) {
            return new Run.Outcome.Crashed(String.valueOf(e.getMessage()));
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    @Override
    public void close() {
        runners.values().forEach(ModelRunner::close);
    }
}
