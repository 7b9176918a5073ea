package io.sysrel.worker.model.launch;

import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.RunId;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** For a system with no POSIX shell, such as Windows. Nothing there records a run's end, so none can be found again. */
final class ShelllessLauncher implements Launcher {
    private static final long POLL_MILLIS = 50;

    @Override
    public String name() {
        return BatchJob.LOCAL;
    }

    @Override
    public Launched start(Invocation program, RunFiles files, RunId id) throws IOException {
        WorkFolder folder = files.folder();
        return new Child(ProcessTree.builder(program, folder)
                .redirectInput(folder.stdin().toFile())
                .redirectOutput(folder.stdout().toFile())
                .redirectError(folder.stderr().toFile())
                .start());
    }

    @Override
    public Launched attach(RunFiles files) {
        return new Child(null);
    }

    private record Child(@Nullable Process process) implements Launched {
        @Override
        public Optional<Ending> poll() throws InterruptedException {
            if (process == null) {
                return Optional.of(new Ending.Lost("it cannot be found again", true));
            }
            return process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)
                    ? Optional.of(new Ending.Exited(process.exitValue()))
                    : Optional.empty();
        }

        @Override
        public boolean stop() {
            if (process != null) {
                ProcessTree.end(process.toHandle());
            }
            return true;
        }
    }
}
