package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunId;
import java.io.IOException;
import java.util.Set;

/** A place where the runs of one model are made. */
public interface Launcher {

    /** Its name in a run's handle. */
    String name();

    /**
     * Starts a program in the folder of these files.
     *
     * @throws Outage if it was not started
     */
    Launched start(Invocation program, RunFiles files, RunId id) throws Outage, IOException;

    /** A run that an earlier process was about to start. It may be waiting, running or over, or never have begun. */
    Launched attach(RunFiles files);

    /** Whether such a run was killed outright, and that is all that can be known of it. */
    default boolean diedUnwatched(RunFiles files) {
        return false;
    }

    /** Whether its runs see this machine's files. If not, all that they need must be in their working folders. */
    default boolean sharesFiles() {
        return true;
    }

    /** Ends those runs of these studies that can be found without their folders. False if that must be tried again. */
    default boolean sweep(Set<String> studies) {
        return true;
    }

    /** Makes runs on this machine. */
    static Launcher local() {
        return RunFiles.SHELL.isPresent() ? new LocalLauncher(MemoryGuard.SHARED) : new ShelllessLauncher();
    }
}
