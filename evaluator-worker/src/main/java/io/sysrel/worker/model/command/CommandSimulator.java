package io.sysrel.worker.model.command;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.worker.model.exchange.Exchange;
import io.sysrel.worker.model.kubernetes.KubernetesLauncher;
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
import io.sysrel.worker.model.slurm.SlurmLauncher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Has a launcher run a program once for each point, in a working folder of its own. */
public final class CommandSimulator implements Simulator {
    /** A run that is lost to preemption or a failed node is launched this often before that counts as an outage. */
    private static final int MOST_LAUNCHES = 5;

    private final CommandModel model;
    private final Path workRoot;
    private final boolean keepAll;
    private final Staging staging;
    private final Exchange exchange;
    private final Launcher launcher;

    /** @param keepAll whether the folders of good runs stay too */
    public CommandSimulator(CommandModel model, Path workRoot, boolean keepAll) {
        this.model = model;
        this.workRoot = workRoot;
        this.keepAll = keepAll;
        exchange = Exchange.of(model);
        launcher = launcher(
                Optional.ofNullable(model.launcher()).map(BatchJob::type).orElse(BatchJob.LOCAL));
        staging = new Staging(model, launcher.sharesFiles());
    }

    /** A run of an earlier process is found by the launcher that its handle names, whichever the model now has. */
    private Launcher launcher(String name) {
        return switch (name) {
            case BatchJob.SLURM -> new SlurmLauncher(model);
            case BatchJob.KUBERNETES -> new KubernetesLauncher(model);
            default -> Launcher.local();
        };
    }

    @Override
    public double[] attempt(Map<String, ArgumentValue> inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        Optional<RunHandle> earlier =
                custody.takeEarlier().filter(handle -> files(handle).exist());
        if (earlier.isPresent()) {
            RunFiles files = files(earlier.get());
            Ending ending = await(launcher(earlier.get().launcher()).attach(files), files, custody);
            if (!(ending instanceof Ending.Lost)) {
                return collect(ending, files.folder(), custody);
            }
            custody.release();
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
                custody.release();
                throw folder.discardAfter(new Outage(lost.reason()));
            }
            folder.discard();
        }
    }

    private boolean edited() {
        return !model.versionGiven() && !Objects.equals(model.digest(), new CommandSources(model).digest());
    }

    private RunFiles files(RunHandle handle) {
        return new RunFiles(WorkFolder.named(workRoot, handle.folder()), handle.token());
    }

    private Ending launch(Map<String, ArgumentValue> inputs, WorkFolder folder, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        RunFiles files;
        Launched run;
        try {
            files = RunFiles.create(folder);
            Invocation program = exchange.send(inputs, staging.prepare(folder, inputs), folder);
            custody.aboutToLaunch(new RunHandle(launcher.name(), folder.name(), files.token(), model.digest()));
            custody.waitsBecause(model.launcher() == null ? null : "it is being submitted");
            run = launcher.start(program, files, custody.id());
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
            Ending ending = run.await(model.timeout(), custody);
            custody.keepUntilReleased(run::release);
            return ending;
        } catch (RunFailure timedOut) {
            custody.keepUntilReleased(run::release);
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
            stop(launcher(handle.launcher()).attach(files), files);
        }
    }

    @Override
    public boolean diedUnwatched(RunHandle handle) {
        return launcher(handle.launcher()).diedUnwatched(files(handle));
    }

    @Override
    public boolean sweep(Set<String> studies) {
        return launcher.sweep(studies);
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
            custody.release();
            throw folder.discardAfter(e);
        }
    }

    private double[] outputs(int status, WorkFolder folder) throws IOException, RunFailure, Outage {
        boolean listed = !model.okStatus().isEmpty();
        if (!(listed ? model.okStatus().contains(status) : exchange.accepts(status, folder))) {
            throw RunFailure.exited(model.command().get(0), status, listed ? ", which okStatus does not list" : "");
        }
        try {
            new LogRules(model.failIf(), model.require()).check(folder);
            return exchange.receive(folder);
        } catch (RunFailure e) {
            // The protocol has passed over a bad status, which now is the likelier cause.
            throw status == 0 || listed
                    ? e
                    : RunFailure.exited(model.command().get(0), status, ", and " + e.getMessage());
        }
    }
}
