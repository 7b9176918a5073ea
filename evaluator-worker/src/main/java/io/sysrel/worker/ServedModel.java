package io.sysrel.worker;

import io.sysrel.core.internal.problem.system.ListNames;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.problem.CommandSources;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.run.Functions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A command, UM-Bridge model or function of this process's problem, whose files may be edited while it is served. */
final class ServedModel {
    private final String name;
    private final Path workRoot;
    private final long since = System.currentTimeMillis();
    private Edition current;

    /** The model with the digest that its files had at some moment, and its runner. */
    record Edition(ModelDefinition.Local model, ModelRunner runner) {}

    ServedModel(String name, ModelDefinition.Local model, Path workRoot, Functions functions) {
        this.name = name;
        this.workRoot = workRoot;
        current = new Edition(
                model,
                model instanceof ModelDefinition.PythonFunction function
                        ? ModelRunner.of(function, functions.simulator(name, function))
                        : ModelRunner.of(model, workRoot));
    }

    /** As its files are now. A process that has loaded the old ones is not used again. */
    synchronized Edition now() {
        if (current.model() instanceof ModelDefinition.Command command) {
            String digest = new CommandSources(command).digest();
            if (digest != null && !digest.equals(command.digest())) {
                current.runner().close();
                ModelDefinition.Command edited = command.withDigest(digest);
                current = new Edition(edited, ModelRunner.of(edited, workRoot));
            }
        }
        return current;
    }

    synchronized ModelRunner runner() {
        return current.runner();
    }

    /** Why this model must not answer a request, if it must not. */
    Optional<String> objection(Evaluation.Requested request, ModelDefinition model) {
        List<String> outputs = request.outputs();
        if (!model.version().equals(request.modelVersion())) {
            return Optional.of(
                    "it has version " + model.version() + " of " + name + ", not version " + request.modelVersion());
        }
        if (!Set.copyOf(model.inputs()).equals(request.inputs().keySet())) {
            return Optional.of("its " + name + " has the inputs " + model.inputs() + ", not "
                    + request.inputs().keySet());
        }
        if (outputs != null && !new HashSet<>(outputs).equals(Set.copyOf(model.outputNames()))) {
            return Optional.of("its " + name + " has the outputs " + model.declaredOutputs() + ", not "
                    + ListNames.declarations(outputs));
        }
        if (!request.inputs().values().stream().allMatch(Double::isFinite)) {
            return Optional.of("an input is not a finite number");
        }
        String digest = model.digest();
        boolean vouched = model.versionGiven() && request.versionGiven();
        return digest == null || request.modelDigest() == null || digest.equals(request.modelDigest()) || vouched
                ? Optional.empty()
                : Optional.of("the model " + name + " is not the study's: its digest is " + digest + ", not "
                        + request.modelDigest() + edits(model)
                        + ". If its outputs are the same, say so with version: " + model.version()
                        + " in the model of every file concerned");
    }

    private String edits(ModelDefinition model) {
        List<Path> files = model instanceof ModelDefinition.Command command
                ? new CommandSources(command).changedSince(since)
                : List.of();
        return files.isEmpty() ? "" : ", and " + files.get(0) + " has been changed";
    }
}
