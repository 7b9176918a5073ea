package io.sysrel.worker.model.launch;

import io.sysrel.protocol.coupling.SlurmJob;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place where runs are made. */
public interface Launcher {

    /** Its name in a {@link RunHandle}. */
    String name();

    /**
     * Starts a program in the folder of these files.
     *
     * @param pinned if the start is delayed and one of these files changes meanwhile, the program is not run
     * @throws Outage if it was not started
     */
    Launched start(Invocation program, RunFiles files, List<Path> pinned) throws Outage, IOException;

    /** A run that an earlier process was about to start. It may be waiting, running or over, or never have begun. */
    Launched attach(RunFiles files);

    static Launcher of(@Nullable SlurmJob job) {
        if (job != null) {
            return new SlurmLauncher(job.options(), SlurmQueue.SHARED);
        }
        return RunFiles.SHELL.isPresent() ? new LocalLauncher() : new ShelllessLauncher();
    }

    /** The launcher that can find this run, whichever its model now has. */
    static Launcher of(RunHandle run) {
        return of(run.launcher().equals(SlurmJob.SLURM) ? new SlurmJob(SlurmJob.SLURM, List.of()) : null);
    }
}
