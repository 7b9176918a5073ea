package io.sysrel.orchestrator.study;

import io.sysrel.protocol.argument.Argument;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.model.BuiltInModel;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.model.RemoteModel;
import io.sysrel.protocol.problem.Problem;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The models of a study as its workers are asked to run them. */
public final class Models {
    private final Problem problem;
    private final Map<String, BuiltInModel> builtIns = new ConcurrentHashMap<>();

    public Models(Problem problem) {
        this.problem = problem;
    }

    Problem problem() {
        return problem;
    }

    /** Whether any worker can run this model or call-free limit state. */
    public boolean builtIn(String name) {
        ModelDefinition model = problem.models().get(name);
        return model == null || model.builtIn().isPresent();
    }

    /** How long the orchestrator waits for a run. Only a remote model has a limit: our workers keep their own. */
    public Optional<Duration> timeout(String name) {
        return Optional.ofNullable(problem.models().get(name))
                .flatMap(ModelDefinition::remote)
                .map(RemoteModel::timeout)
                .map(seconds -> Duration.ofMillis(Math.round(seconds * 1e3)));
    }

    /** The request for a job's present attempt. */
    public Evaluation.Requested request(String studyId, Job job) {
        String name = job.run().model();
        ModelDefinition model = definition(name);

        return new Evaluation.Requested(
                studyId,
                job.id(),
                job.attempt(),
                name,
                model.version(),
                model.digest(),
                model.versionGiven(),
                Argument.valuesAt(model.arguments(), job.run().inputs()),
                model.outputNames(),
                builtIn(name) ? builtInModel(name) : null);
    }

    ModelDefinition definition(String name) {
        return builtIn(name) ? builtInModel(name).definition() : problem.model(name);
    }

    private BuiltInModel builtInModel(String name) {
        return builtIns.computeIfAbsent(name, problem::builtInAsRun);
    }
}
