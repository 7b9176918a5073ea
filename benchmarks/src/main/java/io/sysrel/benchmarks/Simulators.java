package io.sysrel.benchmarks;

import io.sysrel.core.internal.design.RunOutcome;
import io.sysrel.core.internal.ledger.ModelRun;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import java.util.HashMap;
import java.util.Map;

/** Runs the models of a problem that has only formulas and trusses. */
final class Simulators {
    private final Problem problem;
    private final Map<String, ModelRunner> runners = new HashMap<>();

    Simulators(Problem problem) {
        this.problem = problem;
    }

    RunOutcome run(ModelRun run) {
        BuiltInModel model = problem.builtIn(run.model());
        Map<String, Double> inputs = new HashMap<>();
        model.definition().inputs().forEach(name -> inputs.put(name, run.inputs()[inputs.size()]));
        try {
            Outcome outcome = runners.computeIfAbsent(run.model(), name -> ModelRunner.of(model))
                    .run(inputs, "benchmark");
            return outcome instanceof Outcome.Completed completed
                    ? new RunOutcome.Completed(completed.outputs().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray())
                    : new RunOutcome.Crashed(((Outcome.Incomplete) outcome).error());
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }
}
