package io.sysrel.worker;

import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.model.BuiltInModel;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code evaluation-requested}. A request can bring a formula or a truss with it; commands and URLs come only
 * from the problem file that this handler was made with.
 */
public final class EvaluationHandler implements AutoCloseable {
    private final Map<String, ServedModel> served = new LinkedHashMap<>();
    private final Path workRoot;

    private EvaluationHandler(Path workRoot) {
        this.workRoot = workRoot;
    }

    /** A handler of built-in models only. */
    public static EvaluationHandler builtIn() {
        return new EvaluationHandler(Path.of(""));
    }

    /** A handler that also runs this problem's commands, UM-Bridge models and functions, in folders under the root. */
    public static EvaluationHandler of(Problem problem, Path workRoot, Functions functions) {
        var handler = new EvaluationHandler(workRoot);
        problem.models()
                .forEach((name, model) -> model.local()
                        .ifPresent(
                                local -> handler.served.put(name, new ServedModel(name, local, workRoot, functions))));
        return handler;
    }

    public List<String> externalModels() {
        return List.copyOf(served.keySet());
    }

    public Path workRoot() {
        return workRoot;
    }

    /**
     * Runs the model, or refuses to. A simulator that cannot be started or reached is a refusal, not a failed run.
     *
     * @throws InterruptedException once an interrupt has stopped the run
     */
    public Evaluation answer(Evaluation.Requested request, Custody custody) throws InterruptedException {
        BuiltInModel builtIn = request.definition();
        if (builtIn != null) {
            return run(request, () -> ModelRunner.of(builtIn), null, custody);
        }
        ServedModel external = served.get(request.model());
        if (external == null) {
            return refusal(request, "it does not serve the model " + request.model());
        }
        ServedModel.Revision revision = external.now();
        Optional<String> objection = external.objection(request, revision.model());
        return objection.isPresent()
                ? refusal(request, objection.get())
                : run(request, revision::runner, revision.model().digest(), custody);
    }

    private static Evaluation run(
            Evaluation.Requested request, Supplier<ModelRunner> runner, @Nullable String present, Custody custody)
            throws InterruptedException {
        boolean fromItsStart = !custody.hasEarlier();
        long start = System.nanoTime();
        Map<String, Double> outputs = null;
        String error = null;
        try {
            outputs = runner.get().run(request.inputs(), request.studyId() + "-" + request.evaluationId(), custody);
        } catch (RunFailure e) {
            error = e.getMessage();
        } catch (Outage e) {
            return unavailable(request, String.valueOf(e.getMessage()));
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // A formula that cannot be computed has failed at its point. A fault of ours around a simulator has not.
            error = "the model cannot be run: " + e;
            if (request.definition() == null) {
                return unavailable(request, error);
            }
        }
        Double seconds =
                fromItsStart ? Duration.ofNanos(System.nanoTime() - start).toMillis() / 1e3 : null;
        String digest = custody.latest().map(RunHandle::digest).orElse(present);
        String version = request.modelVersion();
        return outputs != null
                ? new Evaluation.Completed(request.studyId(), request.evaluationId(), version, digest, outputs, seconds)
                : new Evaluation.Failed(
                        request.studyId(), request.evaluationId(), version, digest, error, seconds, false);
    }

    private static Evaluation unavailable(Evaluation.Requested request, String why) {
        return refusal(request, "the model " + request.model() + " is unavailable: " + why);
    }

    private static Evaluation refusal(Evaluation.Requested request, String reason) {
        return new Evaluation.Refused(request.studyId(), request.evaluationId(), request.attempt(), reason);
    }

    /** Stops a run that an earlier process launched, unless it has ended. */
    public void abandon(String model, RunHandle run) {
        simulator(model).ifPresent(simulator -> simulator.abandon(run));
    }

    /** Whether a run that an earlier process launched was killed outright, as by the end of its container. */
    public boolean diedUnwatched(String model, RunHandle run) {
        return simulator(model)
                .filter(simulator -> simulator.diedUnwatched(run))
                .isPresent();
    }

    /** Ends those runs of these studies that a cluster holds for any worker. False if that must be tried again. */
    public boolean sweep(Set<String> studies) {
        boolean done = true;
        for (ServedModel model : served.values()) {
            done &= model.runner().simulator().sweep(studies);
        }
        return done;
    }

    private Optional<Simulator> simulator(String model) {
        return Optional.ofNullable(served.get(model))
                .map(external -> external.runner().simulator());
    }

    @Override
    public void close() {
        served.values().forEach(external -> external.runner().close());
    }
}
