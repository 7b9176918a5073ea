package io.sysrel.worker.model.launch;

import io.sysrel.protocol.coupling.SlurmJob;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes each run a batch job. A job is known by its name, which is chosen before it is submitted, so that it is found
 * even if nobody lived to read its id.
 *
 * @param options the user's, for {@code sbatch}
 */
record SlurmLauncher(List<String> options, SlurmQueue queue) implements Launcher {

    @Override
    public String name() {
        return SlurmJob.SLURM;
    }

    @Override
    public Launched start(Invocation program, RunFiles files, List<Path> pinned) throws Outage, IOException {
        String log = literal(files.path(SlurmRun.LOG).toString());
        List<String> command = new ArrayList<>(List.of("sbatch"));
        command.addAll(options);
        // Ours come last, and so count. A requeued job would start again in a used folder, so sysrel resubmits instead.
        command.addAll(List.of(
                "--job-name=" + SlurmRun.jobName(files),
                "--chdir=" + files.folder().path(),
                "--output=" + log,
                "--error=" + log,
                "--no-requeue",
                files.writeScript(program, pinned).toString()));
        try {
            var unused = queue.commands().run(command);
        } catch (Outage e) {
            // A controller that answered too late may have taken the job. It will find its folder gone, and end at
            // once.
            throw new Outage("the job was not submitted: " + e.getMessage(), e);
        }
        return new SlurmRun(files, queue);
    }

    /** Slurm fills in %j and the like in a log's path, unless that has a backslash, which then quotes the next character. */
    private static String literal(String path) {
        return path.contains("\\") ? path.replace("\\", "\\\\") : path.replace("%", "%%");
    }

    @Override
    public Launched attach(RunFiles files) {
        queue.expectNews();
        return new SlurmRun(files, queue);
    }
}
