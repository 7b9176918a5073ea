package io.sysrel.worker;

import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.problem.BuiltInModel;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Outcome;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code evaluation-requested}. A request can bring a formula or a truss with it; commands and URLs come only
 * from the problem file that this handler was made with.
 */
public final class EvaluationHandler {
    private final Map<String, Served> served = new LinkedHashMap<>();

    private record Served(ModelDefinition.Local model, ModelRunner runner) {}

    private EvaluationHandler() {}

    /** A handler of built-in models only. */
    public static EvaluationHandler builtIn() {
        return new EvaluationHandler();
    }

    /** A handler that also runs this problem's command and UM-Bridge models, in folders under the root. */
    public static EvaluationHandler of(Problem problem, Path workRoot) {
        var handler = new EvaluationHandler();
        problem.models().forEach((name, model) -> {
            if (model instanceof ModelDefinition.Local local) {
                handler.served.put(name, new Served(local, ModelRunner.of(local, workRoot)));
            }
        });
        return handler;
    }

    public List<String> externalModels() {
        return List.copyOf(served.keySet());
    }

    /**
     * Runs the model, or refuses to. A simulator that cannot be started or reached is a refusal, not a failed run.
     *
     * @throws InterruptedException once an interrupt has stopped the run
     */
    public Evaluation answer(Evaluation.Requested request) throws InterruptedException {
        BuiltInModel builtIn = request.definition();
        Served external = served.get(request.model());
        Optional<String> objection = builtIn == null ? objection(request, external) : Optional.empty();
        if (objection.isPresent()) {
            return refusal(request, objection.get());
        }
        Outcome outcome;
        try {
            ModelRunner runner = builtIn != null
                    ? ModelRunner.of(builtIn)
                    : Objects.requireNonNull(external).runner();
            outcome = runner.run(request.inputs(), request.studyId() + "-" + request.evaluationId());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            outcome = new Outcome.Failed("the model cannot be run: " + e);
        }
        if (outcome instanceof Outcome.Unavailable unavailable) {
            return refusal(request, "the model " + request.model() + " is unavailable: " + unavailable.error());
        }
        return outcome instanceof Outcome.Completed completed
                ? new Evaluation.Completed(
                        request.studyId(), request.evaluationId(), request.modelVersion(), completed.outputs())
                : new Evaluation.Failed(
                        request.studyId(),
                        request.evaluationId(),
                        request.modelVersion(),
                        ((Outcome.Failed) outcome).error());
    }

    private static Evaluation refusal(Evaluation.Requested request, String reason) {
        return new Evaluation.Refused(request.studyId(), request.evaluationId(), request.attempt(), reason);
    }

    private static Optional<String> objection(Evaluation.Requested request, @Nullable Served external) {
        if (external == null) {
            return Optional.of("it does not serve the model " + request.model());
        }
        ModelDefinition model = external.model();
        List<String> outputs = request.outputs();
        if (!model.version().equals(request.modelVersion())) {
            return Optional.of("it has version " + model.version() + " of " + request.model() + ", not version "
                    + request.modelVersion());
        }
        if (!Set.copyOf(model.inputs()).equals(request.inputs().keySet())) {
            return Optional.of("its " + request.model() + " has the inputs " + model.inputs() + ", not "
                    + request.inputs().keySet());
        }
        if (outputs != null && !new HashSet<>(outputs).equals(Set.copyOf(model.outputNames()))) {
            return Optional.of(
                    "its " + request.model() + " has the outputs " + model.outputNames() + ", not " + outputs);
        }
        if (!request.inputs().values().stream().allMatch(Double::isFinite)) {
            return Optional.of("an input is not a finite number");
        }
        return Optional.empty();
    }
}
