package io.sysrel.cli.inspect;

import io.sysrel.protocol.coupling.SlurmJob;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.worker.model.ModelRunner;
import io.sysrel.worker.model.Simulators;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Runs a problem's models on the calling thread, in a temporary folder. Ctrl-C ends the running simulator too. */
final class DirectRuns implements AutoCloseable {

    private static final int SECONDS_TO_STOP = 10;

    /** A run that waits for a cluster this long says why. */
    private static final int QUIET_SECONDS = 5;

    private final Problem problem;
    private final boolean keepFolders;
    private final Path folder;
    private final PrintWriter err;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, ModelRunner> runners = new HashMap<>();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();

    DirectRuns(Problem problem, boolean keepFolders, PrintWriter err) throws IOException {
        this.err = err;
        this.problem = problem;
        this.keepFolders = keepFolders;
        // Slurm's nodes do not see this machine's temporary files.
        boolean batch = problem.models().values().stream().anyMatch(model -> model.launcher() instanceof SlurmJob);
        folder = batch
                ? Files.createTempDirectory(
                        Files.createDirectories(Path.of("runs").toAbsolutePath()), "trial-")
                : Files.createTempDirectory("sysrel-");
        Thread caller = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!closed.isDone()) {
                caller.interrupt();
                closed.completeOnTimeout(false, SECONDS_TO_STOP, TimeUnit.SECONDS)
                        .join();
            }
        }));
    }

    Path folder() {
        return folder;
    }

    Map<String, Double> run(String model, double[] arguments, String runName)
            throws RunFailure, Outage, InterruptedException {

        Custody custody = Custody.none();
        Set<String> told = new HashSet<>();
        Future<?> telling = timer.scheduleWithFixedDelay(
                () -> custody.waiting().filter(told::add).ifPresent(reason -> {
                    err.println("The run of " + model + " waits: " + reason);
                    err.flush();
                }),
                QUIET_SECONDS,
                QUIET_SECONDS,
                TimeUnit.SECONDS);
        try {
            return runners.computeIfAbsent(model, this::runner).runAt(arguments, runName, custody);
        } finally {
            telling.cancel(false);
        }
    }

    private ModelRunner runner(String model) {
        if (problem.model(model).remote().isPresent()) {
            throw new BadInputException(
                    "the model " + model + " is remote: only its own worker can run it, through `sysrel submit`");
        }
        return problem.model(model)
                .local()
                .map(local -> ModelRunner.of(local, new Simulators(model, folder, keepFolders, Functions.NONE)))
                .orElseGet(() -> ModelRunner.of(problem.builtIn(model)));
    }

    @Override
    public void close() throws IOException {
        timer.shutdownNow();
        runners.values().forEach(ModelRunner::close);
        try (var kept = Files.list(folder)) {
            if (kept.findAny().isEmpty()) {
                Files.delete(folder);
            }
        } finally {
            closed.complete(true);
        }
    }
}
