package io.sysrel.worker;

import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Simulators;
import io.sysrel.worker.model.run.Functions;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A command, UM-Bridge model or function of this process's problem, whose files may be edited while it is served. */
final class ServedModel {
    private final String name;
    private final Simulators simulators;
    private final long since = System.currentTimeMillis();
    private Revision current;

    /** The model with the digest that its files had at some moment, and its runner. */
    record Revision(ModelDefinition.Local model, ModelRunner runner) {}

    ServedModel(String name, ModelDefinition.Local model, Path workRoot, Functions functions) {
        this.name = name;
        simulators = new Simulators(name, workRoot, false, functions);
        current = new Revision(model, ModelRunner.of(model, simulators));
    }

    /** As its files are now. A process that has loaded the old ones is not used again. */
    synchronized Revision now() {
        String digest = current.model().sources().map(CommandSources::digest).orElse(null);
        if (digest != null && !digest.equals(current.model().digest())) {
            current.runner().close();
            ModelDefinition.Local edited = current.model().withDigest(digest);
            current = new Revision(edited, ModelRunner.of(edited, simulators));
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
                    + Signature.declarations(outputs));
        }
        if (model.arguments().stream()
                .anyMatch(argument -> argument.accept(
                                Objects.requireNonNull(request.inputs().get(argument.name())))
                        .isEmpty())) {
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
        return model.sources()
                .flatMap(sources -> sources.changedSince(since))
                .map(file -> ", and " + file + " has been changed")
                .orElse("");
    }
}
