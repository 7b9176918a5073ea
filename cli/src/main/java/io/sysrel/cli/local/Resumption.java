package io.sysrel.cli.local;

import io.sysrel.cli.folder.RunFolder;
import io.sysrel.core.Settings;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.problem.ModelChange;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.protocol.result.RunOrigin;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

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
        boolean ended = overrides.isEmpty()
                && studies.size() >= Math.max(1, folder.origin().repeat())
                && studies.stream().noneMatch(LocalRun::unfinished);
        Problem problem = ended ? stored : ProblemReader.override(stored, overrides);
        if (!ended) {
            requireDigests(stored, problem);
        }
        Problem mended = compare(folder, stored, studies, problem, err);
        if (!ended && !mended.equals(stored)) {
            problem = ProblemReader.override(mended, overrides);
        }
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

    /** Going on without a model's digest would leave later changes unseen. */
    private static void requireDigests(Problem stored, Problem problem) {
        LocalRun.requireRunnable(problem);
        stored.models().forEach((name, model) -> {
            if (model.digest() != null
                    && problem.calledModels().contains(name)
                    && problem.model(name).digest() == null) {
                throw new BadInputException("Cannot resume: a file of the model " + name + " cannot be read.");
            }
        });
    }

    /**
     * Holds the overrides, and the files that the user may have edited, against the journal.
     *
     * @return the stored problem, with each model that never worked as it has since been mended
     */
    private static Problem compare(
            RunFolder folder, Problem stored, List<Study> studies, Problem problem, PrintWriter err)
            throws IOException {
        RunOrigin origin = folder.origin();
        Map<Path, Problem> files = new LinkedHashMap<>();
        read(Path.of(origin.file()), origin.overrides(), err)
                .ifPresent(edited -> files.put(Path.of(origin.file()), edited));
        read(folder.problem(), List.of(), err).ifPresent(edited -> files.put(folder.problem(), edited));
        var continuity = new ModelContinuity(
                stored,
                studies,
                Stream.concat(Stream.of(problem), files.values().stream()).toList());
        continuity.require(problem, "its files or by --set").stream()
                .filter(change -> !continuity.unused(change.model()))
                .forEach(change ->
                        err.println("note: " + change.sentence() + " Its version says that its outputs are the same."));
        Problem mended = stored;
        for (Map.Entry<Path, Problem> file : files.entrySet()) {
            Problem edited = file.getValue();
            Optional<String> ignored = changedSection(stored, edited.withSettings(stored.settings()));
            for (ModelChange change : continuity.require(edited, file.getKey().toString())) {
                if (change.kind() == ModelChange.Kind.KEY && continuity.unused(change.model())) {
                    mended = mended.withModel(change.model(), edited.model(change.model()));
                } else if (change.kind() == ModelChange.Kind.KEY) {
                    ignored =
                            ignored.or(() -> Optional.of("models." + change.model() + ", which only --set can change"));
                }
            }
            ignored.ifPresent(key -> err.println("note: " + file.getKey() + " now differs in " + key
                    + "; the run carries on with the problem it began with."));
        }
        return mended;
    }

    private static Optional<Problem> read(Path file, List<String> overrides, PrintWriter err) {
        try {
            return Files.isRegularFile(file) ? Optional.of(ProblemReader.read(file, overrides)) : Optional.empty();
        } catch (BadInputException e) {
            err.println("note: cannot check that the models are unchanged: " + e.getMessage());
            return Optional.empty();
        }
    }

    private static Optional<String> changedSection(Problem before, Problem after) {
        record Section(String key, Object before, Object after) {}
        Settings was = before.settings();
        Settings is = after.settings();
        return List.of(
                        new Section("constants", before.constants(), after.constants()),
                        new Section("vary", String.valueOf(before.vary()), String.valueOf(after.vary())),
                        new Section(
                                "exceedance", String.valueOf(before.exceedance()), String.valueOf(after.exceedance())),
                        new Section("observations", before.observations(), after.observations()),
                        new Section("inputs", before.inputs(), after.inputs()),
                        new Section("dependence", before.dependence(), after.dependence()),
                        new Section("variables", before.variables(), after.variables()),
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
