package io.sysrel.cli.bridge;

import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.local.HeldRun;
import io.sysrel.cli.local.LocalRun;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.RunOrigin;
import io.sysrel.worker.model.run.Functions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Does for Python what {@code run}, {@code resume} and {@code predict} do. */
record LocalTasks(Channel channel, Functions functions, Predictions predictions) {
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
        return predictions.answer((Request.Predict) task, channel.err());
    }

    private StudyView run(Request.Run run) throws IOException, InterruptedException {
        Problem problem = run.problem().read();
        LocalRun.requireRunnable(problem);
        UnreadInputs.note(problem).ifPresent(channel.err()::println);
        var origin = new RunOrigin(
                Objects.requireNonNullElse(run.problem().file(), ""),
                run.problem().overrides(),
                0);
        try (HeldRun held = HeldRun.begin(run.destination().create(problem.name()), problem, origin)) {
            return finish(held, run.workers());
        }
    }

    private StudyView resume(Request.Resume resume) throws IOException, InterruptedException {
        RunFolder folder = RunFolder.open(Path.of(resume.folder()));
        folder.requireOneStudy();
        try (HeldRun held = HeldRun.resume(folder, resume.overrides(), channel.err())) {
            return finish(held, resume.workers());
        }
    }

    private StudyView finish(HeldRun held, @Nullable Integer workers) throws IOException, InterruptedException {
        int slots = held.workers(workers);
        String path = held.folder().path().toString();
        channel.send(new Reply.Started(path, slots));
        IdleWorkers.note(held.problem(), slots, "").ifPresent(channel.err()::println);
        var run = new LocalRun(
                "sysrel.resume(" + Json.pretty(path) + ")", slots, held.changed(), channel.err(), functions);
        return StudyView.of(run.finish(held.folder(), held.problem(), channel.display()), held.folder());
    }
}
