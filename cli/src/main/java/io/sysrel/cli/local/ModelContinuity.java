package io.sysrel.cli.local;

import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.problem.ModelChange;
import io.sysrel.protocol.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides whether a resumed run's models are still those that made its runs so far.
 *
 * @param present the problem as each source now gives it
 */
record ModelContinuity(Problem stored, List<Study> studies, List<Problem> present) {

    /**
     * Refuses a problem whose models have changed, unless no run would be mixed with another model's.
     *
     * @return the changes, all of which are allowed
     */
    List<ModelChange> require(Problem other, String source) {
        List<ModelChange> changes = stored.modelChanges(other);
        List<ModelChange> refused = changes.stream()
                .filter(change -> change.kind() == ModelChange.Kind.IDENTITY
                        || !(vouched(change.model()) || unused(change.model())))
                .toList();
        if (refused.isEmpty()) {
            return changes;
        }
        String model = refused.get(0).model();
        boolean excusable = refused.stream().noneMatch(change -> change.kind() == ModelChange.Kind.IDENTITY);
        throw new BadInputException("Cannot resume: a model definition has changed in " + source
                + ", so the runs so far would be mixed with those of another model. "
                + refused.stream().map(ModelChange::sentence).collect(Collectors.joining(" "))
                + editedFiles(other, model)
                + " Undo the change, or start a new run."
                + (excusable
                        ? " If the model still gives the same outputs, say so with --set models." + model + ".version="
                                + stored.model(model).version() + "."
                        : ""));
    }

    private boolean vouched(String model) {
        return present.stream()
                .flatMap(problem -> Stream.ofNullable(problem.models().get(model)))
                .anyMatch(now -> now.versionGiven()
                        && now.version().equals(stored.model(model).version()));
    }

    /** Whether no run of the model would be kept. */
    boolean unused(String model) {
        return studies.stream().allMatch(study -> study.neverWorked(model));
    }

    private String editedFiles(Problem other, String model) {
        long began = studies.stream().mapToLong(Study::startedAt).min().orElse(Long.MAX_VALUE);
        return Optional.ofNullable(other.models().get(model))
                .flatMap(ModelDefinition::sources)
                .flatMap(sources -> sources.changedSince(began))
                .map(file -> " " + file + " was written after the study began.")
                .orElse("");
    }
}
