package io.sysrel.worker.model.slurm;

import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.coupling.SlurmJob;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.worker.model.launch.Launched;
import io.sysrel.worker.model.launch.Launcher;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Makes each run a batch job, in a working folder that the nodes share. For a model with any other launcher, it can only attach. */
public record SlurmLauncher(CommandModel model) implements Launcher {
    /** Each job keeps a copy of a pinned file, which is not worth it for a mesh or a compiled solver. */
    private static final long LARGEST_PINNED = 16 << 20;

    @Override
    public String name() {
        return BatchJob.SLURM;
    }

    @Override
    public Launched start(Invocation program, RunFiles files, RunId id) throws Outage, IOException {
        return new SlurmRun(files, SlurmQueue.SHARED, sbatch(files, files.writeScript(program, pinned()))).begin();
    }

    /** A run is recorded under the digest that it was launched with, so these must not change while it waits. */
    private List<Path> pinned() throws IOException {
        return model.versionGiven()
                ? List.of()
                : new CommandSources(model)
                        .readInPlace().stream()
                                .filter(file -> file.toFile().length() <= LARGEST_PINNED)
                                .toList();
    }

    private List<String> sbatch(RunFiles files, Path script) {
        String log = literal(files.path(SlurmRun.LOG).toString());
        List<String> command = new ArrayList<>(List.of("sbatch"));
        command.addAll(model.launcher() instanceof SlurmJob job ? job.options() : List.of());
        // Ours come last, and so count. A requeued job would start again in a used folder, so sysrel resubmits instead.
        command.addAll(List.of(
                "--job-name=" + SlurmRun.jobName(files),
                "--chdir=" + files.folder().path(),
                "--output=" + log,
                "--error=" + log,
                "--no-requeue",
                script.toString()));
        return command;
    }

    /** Slurm fills in %j and the like in a log's path, unless that has a backslash, which then quotes the next character. */
    private static String literal(String path) {
        return path.contains("\\") ? path.replace("\\", "\\\\") : path.replace("%", "%%");
    }

    @Override
    public Launched attach(RunFiles files) {
        SlurmQueue.SHARED.poll().expectNews();
        return new SlurmRun(files, SlurmQueue.SHARED, List.of());
    }
}
