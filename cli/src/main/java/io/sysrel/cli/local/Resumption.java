package io.sysrel.cli.local;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.core.Settings;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.RunOrigin;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Decides under which problem a run carries on. Its runs and estimates must stay true of that problem. */
public final class Resumption {
    private static final String REUSE =
            " Start a new run instead; `data:` on a model reuses this run's evaluations/MODEL.csv.";

    private Resumption() {}

    /** The journal's problem with the overrides applied. */
    public static Problem problem(RunFolder folder, List<String> overrides, PrintWriter err) throws IOException {
        if (folder.ranOnServer()) {
            throw new BadInputException(folder.path() + " holds a study that ran on a server." + REUSE);
        }
        List<Study> studies = folder.studies();
        Problem stored = studies.isEmpty()
                ? ProblemReader.read(folder.problem(), List.of())
                : studies.get(0).problem();
        RunOrigin origin = folder.origin();
        compare(stored, Path.of(origin.file()), origin.overrides(), err);
        compare(stored, folder.problem(), List.of(), err);

        Problem problem = ProblemReader.override(stored, overrides);
        requireSameModels(stored, problem, "--set");
        changedSection(stored, problem).ifPresent(key -> {
            throw new BadInputException("resume cannot change " + key + ": the estimates so far depend on it." + REUSE);
        });
        int asked = studies.stream().mapToInt(Study::asked).max().orElse(0);
        if (problem.learner().budget() < asked) {
            throw new BadInputException(
                    "analysis.maxEvaluations must be at least the " + asked + " already asked for.");
        }
        return problem;
    }

    /** Holds a file that the user may have edited against the journal. */
    private static void compare(Problem stored, Path file, List<String> overrides, PrintWriter err) {
        if (!Files.isRegularFile(file)) {
            return;
        }
        Problem edited;
        try {
            edited = ProblemReader.read(file, overrides);
        } catch (BadInputException e) {
            err.println("note: cannot check that the models are unchanged: " + e.getMessage());
            return;
        }
        requireSameModels(stored, edited, file.toString());
        changedSection(stored, edited.withSettings(stored.settings()))
                .ifPresent(key -> err.println("note: " + file + " now differs in " + key
                        + "; the run carries on with the problem it began with."));
    }

    private static void requireSameModels(Problem stored, Problem other, String source) {
        List<String> changes = stored.modelChanges(other);
        if (!changes.isEmpty()) {
            throw new BadInputException("Cannot resume: a model definition has changed in " + source
                    + ", so the runs so far would be mixed with those of another model. " + String.join("; ", changes)
                    + ". Undo the change, or start a new run.");
        }
    }

    private static Optional<String> changedSection(Problem before, Problem after) {
        record Section(String key, Object before, Object after) {}
        Settings was = before.settings();
        Settings is = after.settings();
        return List.of(
                        new Section("constants", before.constants(), after.constants()),
                        new Section("inputs", before.inputs(), after.inputs()),
                        new Section("dependence", before.dependence(), after.dependence()),
                        new Section("limitStates", before.limitStates(), after.limitStates()),
                        new Section("system", String.valueOf(before.system()), String.valueOf(after.system())),
                        new Section("a model's data", data(before), data(after)),
                        new Section("analysis.learn", was.learn(), is.learn()),
                        new Section("analysis.method", was.method(), is.method()),
                        new Section("analysis.surrogate", was.surrogate(), is.surrogate()),
                        new Section("analysis.seed", was.seed(), is.seed()))
                .stream()
                .filter(section -> !Json.same(section.before(), section.after()))
                .map(Section::key)
                .findFirst();
    }

    private static Object data(Problem problem) {
        return problem.models().keySet().stream()
                .map(model -> DesignRecord.of(problem.earlierRuns(model)))
                .toList();
    }
}
