package io.sysrel.cli.bridge;

import io.sysrel.cli.Failure;
import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.folder.FolderLock;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.cli.local.Resumption;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.inspection.TrueValues;
import io.sysrel.protocol.prediction.Predictor;
import io.sysrel.protocol.prediction.Surrogates;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.RunOrigin;
import io.sysrel.worker.model.run.Functions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Does for Python what {@code run}, {@code resume} and {@code predict} do. */
record LocalTasks(Channel channel, Functions functions) {
    Object perform(Request.Local task) throws IOException, InterruptedException {
        if (task instanceof Request.Run run) {
            return run(run);
        }
        if (task instanceof Request.Resume resume) {
            return resume(resume);
        }
        if (task instanceof Request.Load load) {
            RunFolder folder = RunFolder.open(Path.of(load.folder()));
            return StudyView.of(folder.record(), folder);
        }
        return predict((Request.Predict) task);
    }

    private StudyView run(Request.Run run) throws IOException, InterruptedException {
        Problem problem = run.problem().read();
        LocalRun.requireRunnable(problem);
        unreadInputs(problem).ifPresent(channel.err()::println);
        RunFolder folder = run.destination().create(problem.name());
        try (Closeable lock = FolderLock.acquire(folder.path())) {
            folder.writeProblem(problem);
            folder.writeOrigin(new RunOrigin(
                    Objects.requireNonNullElse(run.problem().file(), ""),
                    run.problem().overrides(),
                    0));
            return finish(folder, problem, run.workers(), false);
        }
    }

    /** A function's inputs are taken from its parameters, so a misspelt one with a default would go unnoticed. */
    private static Optional<String> unreadInputs(Problem problem) {
        List<String> unread = new TrueValues(problem).idleInputs();
        return unread.isEmpty()
                ? Optional.empty()
                : Optional.of("note: no model or limit state reads the input " + String.join(", ", unread)
                        + ". Is a parameter's name misspelt?");
    }

    private StudyView resume(Request.Resume resume) throws IOException, InterruptedException {
        RunFolder folder = RunFolder.open(Path.of(resume.folder()));
        folder.requireOneStudy();
        try (Closeable lock = FolderLock.acquire(folder.path())) {
            Problem problem = Resumption.problem(folder, resume.overrides(), channel.err());
            return finish(folder, problem, resume.workers(), !resume.overrides().isEmpty());
        }
    }

    private StudyView finish(RunFolder folder, Problem problem, @Nullable Integer workers, boolean changed)
            throws IOException, InterruptedException {
        int slots = Objects.requireNonNullElse(workers, LocalRun.defaultWorkers(problem));
        String path = folder.path().toString();
        channel.send(new Reply.Started(path, slots));
        IdleWorkers.note(problem, slots, "").ifPresent(channel.err()::println);
        var run = new LocalRun("sysrel.resume(" + Json.pretty(path) + ")", slots, changed, channel.err(), functions);
        return StudyView.of(run.finish(folder, problem, channel.display()), folder);
    }

    private List<Predictor.Output> predict(Request.Predict request) throws IOException {
        Surrogates surrogates = RunFolder.open(Path.of(request.folder())).surrogates();
        if (surrogates.startedAt() != request.startedAt()) {
            throw new Failure(request.folder() + " now holds another study, so this result's surrogates are gone.");
        }
        Predictor predictor = surrogates.named(request.model());
        surrogates.caution(request.model()).ifPresent(channel.err()::println);
        List<String> columns = request.columns();
        if (request.points().stream().anyMatch(point -> point.length != columns.size())) {
            throw new BadInputException("", 0, "points", "must each have a value for " + String.join(", ", columns));
        }
        return predictor.at(columns, request.points());
    }
}
