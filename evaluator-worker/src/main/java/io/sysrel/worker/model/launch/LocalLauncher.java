package io.sysrel.worker.model.launch;

import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.RunId;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes each run a process of this machine, in a session of its own, which neither a kill nor a hangup of sysrel ends. */
record LocalLauncher(MemoryGuard memory) implements Launcher {
    private static final long POLL_MILLIS = 50;

    @Override
    public String name() {
        return BatchJob.LOCAL;
    }

    @Override
    public Launched start(Invocation program, RunFiles files, RunId id) throws Outage, IOException {
        ProcessTree.requireRunnable(program, files.folder());
        files.writeScript(program, List.of());
        Process script = ProcessTree.builder(
                        Invocation.of(List.of(RunFiles.SHELL.orElseThrow().toString(), files.relative("run.sh"))),
                        files.folder())
                .redirectInput(files.folder().stdin().toFile())
                .redirectOutput(Redirect.DISCARD)
                .redirectError(files.path("log").toFile())
                .start();
        return new LocalRun(files, script.toHandle(), script, memory);
    }

    @Override
    public Launched attach(RunFiles files) {
        return new LocalRun(files, script(files).orElse(null), null, memory);
    }

    /** Any signal but SIGKILL lets the script record a status. */
    @Override
    public boolean diedUnwatched(RunFiles files) {
        return files.pid().isPresent()
                && script(files).isEmpty()
                && files.status().isEmpty();
    }

    private static Optional<ProcessHandle> script(RunFiles files) {
        return files.pid().flatMap(ProcessHandle::of).filter(process -> isScript(process, files));
    }

    /** After a restart the id may be another process's. One that has ended but is not yet reaped has no arguments. */
    private static boolean isScript(ProcessHandle process, RunFiles files) {
        return process.info()
                .arguments()
                .filter(arguments -> Arrays.asList(arguments).contains(files.relative("run.sh")))
                .isPresent();
    }

    /**
     * @param script null if it is no longer running
     * @param child the same process, if this one started it
     */
    private record LocalRun(
            RunFiles files,
            @Nullable ProcessHandle script,
            @Nullable Process child,
            MemoryGuard memory) implements Launched {

        @Override
        public Optional<Ending> poll() throws InterruptedException {
            if (child != null) {
                if (!child.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                    return memory.enforce(child.toHandle()).map(Ending.OverLimit::new);
                }
            } else if (script != null && script.isAlive() && isScript(script, files)) {
                Thread.sleep(POLL_MILLIS);
                return memory.enforce(script).map(Ending.OverLimit::new);
            }
            Ending ending = ending();
            if (child != null) {
                ProcessTree.endLeftovers(child.toHandle());
            }
            return Optional.of(ending);
        }

        private Ending ending() {
            RunFiles.Status status = files.status().orElse(null);
            // Unwatched, a driver that tidies up cannot be told from a solver that stops politely at a shutdown.
            if (status != null && (!status.signalled() || (child != null && !status.stopped()))) {
                return new Ending.Exited(status.code());
            }
            if (child != null && !files.exist()) {
                // The program has emptied its folder, and the script could only hand its status on.
                return new Ending.Exited(child.exitValue());
            }
            String log = files.read("log");
            return new Ending.Lost(
                    status == null && !log.isBlank()
                            ? "its exit status could not be recorded: " + RunFailure.quote(log)
                            : "it was stopped by a signal from outside",
                    false);
        }

        @Override
        public boolean stop() {
            if (script != null) {
                ProcessTree.end(script);
            }
            return true;
        }
    }
}
