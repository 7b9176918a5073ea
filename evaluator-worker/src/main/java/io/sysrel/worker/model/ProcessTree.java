package io.sysrel.worker.model;

import io.sysrel.protocol.input.Numbers;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A program and whatever it starts. Where {@code setsid} exists they get a process group of their own: that reaches
 * children whose parent has gone, and keeps a terminal's Ctrl-C from looking like a crash of the model.
 */
final class ProcessTree {

    private static final Optional<Path> SETSID = onPath("setsid");

    /** Time to release a licence before the kill. */
    private static final int GRACE_SECONDS = 2;

    private final Process process;

    private ProcessTree(Process process) {
        this.process = process;
    }

    static ProcessTree start(List<String> command, WorkFolder folder) throws Outage {
        List<String> line = new ArrayList<>(command);
        if (SETSID.isPresent()) {
            requireRunnable(command.get(0), folder.path());
            line.addAll(0, List.of(SETSID.get().toString(), "--"));
        }
        ProcessBuilder builder = new ProcessBuilder(line)
                .directory(folder.path().toFile())
                .redirectInput(folder.stdin().toFile())
                .redirectOutput(folder.stdout().toFile())
                .redirectError(folder.stderr().toFile());
        builder.environment().put("PWD", folder.path().toString());
        try {
            return new ProcessTree(builder.start());
        } catch (IOException e) {
            throw new Outage("cannot run " + command.get(0) + ": " + e.getMessage(), e);
        }
    }

    /** Waits for the program's exit status. On a timeout or an interrupt, the whole tree is ended first. */
    int await(@Nullable Double timeoutSeconds) throws InterruptedException, RunFailure {
        try {
            if (timeoutSeconds == null) {
                return process.waitFor();
            }
            if (process.waitFor((long) (timeoutSeconds * 1000), TimeUnit.MILLISECONDS)) {
                return process.exitValue();
            }
            throw new RunFailure("timed out after " + Numbers.format(timeoutSeconds) + " s");
        } finally {
            if (process.isAlive()) {
                end();
            }
        }
    }

    /** Ends what is still running: first politely, then by force. */
    void end() {
        List<ProcessHandle> members = new ArrayList<>(process.descendants().toList());
        members.add(0, process.toHandle());
        members.forEach(ProcessHandle::destroy);
        signalGroup("TERM");
        awaitExit(process);
        members.addAll(members.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .toList());
        members.forEach(ProcessHandle::destroyForcibly);
        signalGroup("KILL");
        awaitExit(process);
    }

    private void signalGroup(String signal) {
        if (SETSID.isEmpty()) {
            return;
        }
        try {
            // Java cannot signal a group, and the shell's own kill exists where no kill program does.
            awaitExit(new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " -- -" + process.pid())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start());
        } catch (IOException noShell) {
            // The descendants that Java knows of have been signalled all the same.
        }
    }

    /** Deaf to interrupts, since it is the clean-up after one. */
    private static void awaitExit(Process process) {
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    private static void requireRunnable(String program, Path folder) throws Outage {
        if (!program.contains("/")) {
            if (onPath(program).isEmpty()) {
                throw new Outage("cannot run " + program + ": it is neither on the PATH nor beside the problem file");
            }
        } else if (!Files.isExecutable(folder.resolve(program))) {
            throw new Outage("cannot run " + program + ": "
                    + (Files.exists(folder.resolve(program))
                            ? "it is not executable; use chmod +x, or put its interpreter first"
                            : "no such file"));
        }
    }

    private static Optional<Path> onPath(String program) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }
}
