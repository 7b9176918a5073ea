package io.sysrel.worker.model.launch;

import io.sysrel.protocol.input.FileErrors;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs {@code sbatch}, {@code squeue} and {@code scancel}. */
interface SlurmCommands {
    /** Slurm's own commands give up on a controller well before this. */
    int LONGEST_SECONDS = 120;

    /**
     * What a command printed. It runs to its end whatever interrupts come, since a submission must not be left in doubt.
     *
     * @throws Outage with its words, if it failed
     */
    String run(List<String> command) throws Outage;

    /** By those on the PATH. */
    static String onPath(List<String> command) throws Outage {
        String tool = command.get(0);
        if (ProcessTree.onPath(tool).isEmpty()) {
            throw new Outage("launcher: slurm needs " + tool + ", which is not on the PATH");
        }
        ProcessBuilder builder = new ProcessBuilder(ProcessTree.inOwnSession(command)).redirectErrorStream(true);
        // A user's defaults, such as SQUEUE_PARTITION, would hide our jobs.
        builder.environment().keySet().removeIf(name -> name.matches("(SQUEUE|SCANCEL)_.*|SBATCH_(WAIT|ARRAY_INX)"));
        try {
            Process process = builder.start();
            process.getOutputStream().close();
            var unused = process.onExit()
                    .completeOnTimeout(process, LONGEST_SECONDS, TimeUnit.SECONDS)
                    .thenAccept(late -> late.toHandle().destroyForcibly());
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new Outage(tool + " failed: " + RunFailure.quote(printed));
            }
            return printed;
        } catch (IOException e) {
            throw new Outage("cannot run " + tool + ": " + FileErrors.describe(e), e);
        }
    }
}
