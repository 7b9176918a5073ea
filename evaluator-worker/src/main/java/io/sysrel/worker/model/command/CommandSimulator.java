package io.sysrel.worker.model.command;

import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.problem.CommandSources;
import io.sysrel.protocol.problem.ModelDefinition;
import io.sysrel.worker.model.exchange.Exchange;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.Launched;
import io.sysrel.worker.model.launch.Launcher;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.listing.LogRules;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Has a launcher run a program once for each point, in a working folder of its own. */
public final class CommandSimulator implements Simulator {
    /** A run that is lost to preemption or a failed node is launched this often before that counts as an outage. */
    private static final int MOST_LAUNCHES = 5;

    /** Each job keeps a copy of a pinned file, which is not worth it for a mesh or a compiled solver. */
    private static final long LARGEST_PINNED = 16 << 20;

    private final ModelDefinition.Command model;
    private final Path workRoot;
    private final boolean keepAll;
    private final Staging staging;
    private final Exchange exchange;
    private final Launcher launcher;

    /** @param keepAll whether the folders of good runs stay too */
    public CommandSimulator(ModelDefinition.Command model, Path workRoot, boolean keepAll) {
        this.model = model;
        this.workRoot = workRoot;
        this.keepAll = keepAll;
        staging = new Staging(model);
        exchange = Exchange.of(model);
        launcher = Launcher.of(model.launcher());
    }

    @Override
    public double[] attempt(double[] inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        Optional<RunHandle> earlier =
                custody.takeEarlier().filter(handle -> files(handle).exist());
        if (earlier.isPresent()) {
            RunFiles files = files(earlier.get());
            Ending ending = await(Launcher.of(earlier.get()).attach(files), files, custody);
            if (!(ending instanceof Ending.Lost)) {
                return collect(ending, files.folder(), custody);
            }
            files.folder().discard();
        }
        staging.requireScript();
        for (int launches = 1; ; launches++) {
            WorkFolder folder = Staging.newFolder(workRoot, runName);
            Ending ending = launch(inputs, folder, custody);
            if (!(ending instanceof Ending.Lost lost)) {
                return collect(ending, folder, custody);
            }
            if (!lost.passing() || launches == MOST_LAUNCHES || edited()) {
                throw folder.discardAfter(new Outage(lost.reason()));
            }
            folder.discard();
        }
    }

    private boolean edited() {
        return !model.versionGiven() && !Objects.equals(model.digest(), new CommandSources(model).digest());
    }

    /** A run is recorded under the digest that it was launched with, so these must not change while it waits. */
    private List<Path> pinned() throws IOException {
        return model.versionGiven() || model.launcher() == null
                ? List.of()
                : new CommandSources(model)
                        .readInPlace().stream()
                                .filter(file -> file.toFile().length() <= LARGEST_PINNED)
                                .toList();
    }

    private RunFiles files(RunHandle handle) {
        return new RunFiles(WorkFolder.named(workRoot, handle.folder()), handle.token());
    }

    private Ending launch(double[] inputs, WorkFolder folder, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        RunFiles files;
        Launched run;
        try {
            files = RunFiles.create(folder);
            Invocation program = exchange.send(inputs, staging.prepare(folder, inputs), folder);
            custody.aboutToLaunch(new RunHandle(launcher.name(), folder.name(), files.token(), model.digest()));
            run = launcher.start(program, files, pinned());
        } catch (IllegalArgumentException e) {
            throw folder.explain(new RunFailure(String.valueOf(e.getMessage()), e));
        } catch (IOException | UncheckedIOException e) {
            throw folder.discardAfter(new Outage("cannot prepare a working folder: " + FileErrors.describe(e), e));
        } catch (Outage e) {
            throw folder.discardAfter(e);
        }
        return await(run, files, custody);
    }

    private Ending await(Launched run, RunFiles files, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        try {
            return run.await(model.timeout());
        } catch (RunFailure timedOut) {
            custody.onceAnswerIsStored(files.folder()::trimLogs);
            throw files.folder().explain(timedOut);
        } catch (Outage e) {
            custody.leftRunning();
            throw e;
        } catch (InterruptedException e) {
            stop(run, files);
            throw e;
        }
    }

    /** A run that has finished, or cannot be stopped, keeps its folder, so that it can still be collected. */
    private static void stop(Launched run, RunFiles files) {
        if (!files.finished() && run.stop()) {
            files.folder().discard();
        }
    }

    @Override
    public void abandon(RunHandle handle) {
        RunFiles files = files(handle);
        if (files.exist()) {
            stop(Launcher.of(handle).attach(files), files);
        }
    }

    private double[] collect(Ending ending, WorkFolder folder, Custody custody) throws RunFailure, Outage {
        try {
            if (ending instanceof Ending.OverLimit limit) {
                throw new RunFailure(limit.reason());
            }
            double[] outputs = outputs(((Ending.Exited) ending).status(), folder);
            if (!keepAll) {
                custody.onceAnswerIsStored(folder::discard);
            }
            return outputs;
        } catch (RunFailure e) {
            custody.onceAnswerIsStored(folder::trimLogs);
            throw folder.explain(e);
        } catch (IOException | UncheckedIOException e) {
            throw folder.explain(new RunFailure("its output cannot be read: " + FileErrors.describe(e), e));
        } catch (Outage e) {
            throw folder.discardAfter(e);
        }
    }

    private double[] outputs(int status, WorkFolder folder) throws IOException, RunFailure, Outage {
        boolean listed = !model.okStatus().isEmpty();
        if (!(listed ? model.okStatus().contains(status) : exchange.accepts(status, folder))) {
            throw ExitStatuses.failure(model, status, listed ? ", which okStatus does not list" : "");
        }
        try {
            new LogRules(model.failIf(), model.require()).check(folder);
            return exchange.receive(folder);
        } catch (RunFailure e) {
            // The protocol has passed over a bad status, which now is the likelier cause.
            throw status == 0 || listed ? e : ExitStatuses.failure(model, status, ", and " + e.getMessage());
        }
    }
}
