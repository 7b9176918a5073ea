package io.sysrel.worker.model.launch;

import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.WorkFolder;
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
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A program and whatever it starts. Where {@code setsid} exists they get a process group of their own: that reaches
 * children whose parent has gone, and keeps a terminal's Ctrl-C from looking like a crash of the model.
 */
public final class ProcessTree {
    private static final Optional<Path> SETSID = onPath("setsid");

    /** Time to release a licence before the kill. */
    public static final int GRACE_SECONDS = 2;

    /** Time for a helper such as {@code tee} to write the last of a program's output. */
    static final long LINGER_MILLIS = 500;

    private static final long POLL_MILLIS = 50;

    private ProcessTree() {}

    /** Ready to start a program in a folder, once its streams are chosen. */
    public static ProcessBuilder builder(Invocation program, WorkFolder folder) {
        ProcessBuilder builder = new ProcessBuilder(inOwnSession(program.command()))
                .directory(folder.path().toFile());
        Environment.removeOurs(builder.environment());
        builder.environment().put("PWD", folder.path().toString());
        builder.environment().putAll(program.environment());
        if (!program.pathFirst().isEmpty()) {
            builder.environment()
                    .merge(
                            "PATH",
                            String.join(File.pathSeparator, program.pathFirst()),
                            (usual, first) -> first + File.pathSeparator + usual);
        }
        return builder;
    }

    static List<String> inOwnSession(List<String> command) {
        return Stream.concat(SETSID.stream().flatMap(setsid -> Stream.of(setsid.toString(), "--")), command.stream())
                .toList();
    }

    /** Ends what is still running: first politely, then by force. */
    public static void end(ProcessHandle root) {
        List<ProcessHandle> members = new ArrayList<>(root.descendants().toList());
        members.add(0, root);
        members.forEach(ProcessHandle::destroy);
        signalGroup("TERM", root);
        awaitExit(root);
        members.addAll(members.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(ProcessHandle::descendants)
                .toList());
        members.forEach(ProcessHandle::destroyForcibly);
        signalGroup("KILL", root);
        awaitExit(root);
    }

    /** Ends what a program that has ended by itself has left running. */
    public static void endLeftovers(ProcessHandle root) {
        if (groupOutlasts(root, LINGER_MILLIS)
                && signalGroup("TERM", root)
                && groupOutlasts(root, GRACE_SECONDS * 1000L)) {
            signalGroup("KILL", root);
        }
    }

    private static boolean groupOutlasts(ProcessHandle root, long millis) {
        for (long waited = 0; signalGroup("0", root); waited += POLL_MILLIS) {
            if (waited >= millis) {
                return true;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        return false;
    }

    /** Returns whether the group had any process. */
    private static boolean signalGroup(String signal, ProcessHandle root) {
        if (SETSID.isEmpty()) {
            return false;
        }
        try {
            // Java cannot signal a group, and the shell's own kill exists where no kill program does.
            Process kill = new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " -- -" + root.pid())
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return kill.onExit()
                    .thenApply(ended -> ended.exitValue() == 0)
                    .completeOnTimeout(false, GRACE_SECONDS, TimeUnit.SECONDS)
                    .join();
        } catch (IOException noShell) {
            // The descendants that Java knows of have been signalled all the same.
            return false;
        }
    }

    /** Waits a short while. Deaf to interrupts, since it is the clean-up after one. */
    private static void awaitExit(ProcessHandle process) {
        process.onExit()
                .completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    /** Says why a program cannot be started, more plainly than a shell would. */
    public static void requireRunnable(Invocation invocation, WorkFolder folder) throws Outage {
        String program = invocation.command().get(0);
        if (RunFiles.SHELL.isEmpty()) {
            return;
        }
        if (!program.contains("/")) {
            if (onPath(program).isEmpty()) {
                throw new Outage("cannot run " + program + ": it is neither on the PATH nor beside the problem file");
            }
        } else if (!Files.isExecutable(folder.path().resolve(program))) {
            throw new Outage("cannot run " + program + ": "
                    + (Files.exists(folder.path().resolve(program))
                            ? "it is not executable; use chmod +x, or put its interpreter first"
                            : "no such file"));
        }
    }

    static Optional<Path> onPath(String program) {
        return Arrays.stream(
                        Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }
}
