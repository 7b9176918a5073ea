package io.sysrel.worker.model.command;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.exchange.JsonExchange;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.Simulator;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Keeps a process of the program for each run that is made at once, and asks it one line for each point. */
public final class LinesSimulator implements Simulator {
    private final CommandModel model;
    private final Path workRoot;
    private final boolean keepAll;
    private final JsonExchange json;
    private final Deque<LineProcess> idle = new ConcurrentLinkedDeque<>();
    private volatile boolean closed;

    /** @param keepAll whether the folder of a process that ended well stays too */
    public LinesSimulator(CommandModel model, Path workRoot, boolean keepAll) {
        this.model = model;
        this.workRoot = workRoot;
        this.keepAll = keepAll;
        json = new JsonExchange(model.outputNames());
    }

    @Override
    public double[] attempt(Map<String, ArgumentValue> inputs, String runName, Custody custody)
            throws RunFailure, Outage, InterruptedException {
        LineProcess used = idle.pollFirst();
        Optional<double[]> outputs = used == null ? Optional.empty() : ask(used, inputs, false);
        return outputs.isPresent()
                ? outputs.get()
                : ask(start(runName), inputs, true).orElseThrow();
    }

    private LineProcess start(String runName) throws Outage {
        Staging staging = new Staging(model, true);
        staging.requireScript();
        WorkFolder folder = Staging.newFolder(workRoot, runName);
        try {
            // Marks the folder as ours, so that a model which copies its whole directory is not changed by it.
            var unused = RunFiles.create(folder);
            return new LineProcess(staging.prepare(folder, Map.of()), folder);
        } catch (IOException | UncheckedIOException e) {
            throw folder.discardAfter(
                    new Outage("cannot start " + model.command().get(0) + ": " + FileErrors.describe(e), e));
        } catch (Outage e) {
            throw folder.discardAfter(e);
        }
    }

    /** Empty if a process that has made other runs has ended of its own accord, so that the point is not to blame. */
    private Optional<double[]> ask(LineProcess process, Map<String, ArgumentValue> inputs, boolean fresh)
            throws RunFailure, Outage, InterruptedException {
        Optional<String> answer = answer(process, inputs, fresh);
        if (answer.isEmpty()) {
            process.folder().discard();
            return Optional.empty();
        }
        try {
            double[] outputs = json.parse(answer.get());
            release(process);
            return Optional.of(outputs);
        } catch (RunFailure e) {
            if (json.reportsError(answer.get())) {
                release(process);
                throw e;
            }
            // That line may have been no answer at all, and the real one would then be taken for the next point's.
            throw ended(process, e);
        }
    }

    private Optional<String> answer(LineProcess process, Map<String, ArgumentValue> inputs, boolean fresh)
            throws RunFailure, Outage, InterruptedException {
        try {
            boolean endedIdle = !fresh && !process.alive();
            Optional<String> answer = endedIdle ? Optional.empty() : process.ask(json.line(inputs), model.timeout());
            if (answer.isEmpty()) {
                int status = process.finish();
                if (fresh || !(endedIdle || status == 0)) {
                    throw RunFailure.exited(model.command().get(0), status, " and no answer");
                }
            }
            return answer;
        } catch (RunFailure e) {
            throw ended(process, e);
        } catch (IOException | Outage e) {
            process.kill();
            throw process.folder().discardAfter(new Outage(FileErrors.describe(e), e));
        } catch (InterruptedException e) {
            process.kill();
            process.folder().discard();
            throw e;
        }
    }

    private static RunFailure ended(LineProcess process, RunFailure failure) {
        process.kill();
        RunFailure explained = process.explain(failure);
        process.folder().trimLogs();
        return explained;
    }

    private void release(LineProcess process) {
        idle.addFirst(process);
        if (closed) {
            close();
        }
    }

    @Override
    public void close() {
        closed = true;
        for (LineProcess process = idle.pollFirst(); process != null; process = idle.pollFirst()) {
            process.finish();
            process.surplus()
                    .ifPresent(line -> System.getLogger(LinesSimulator.class.getName())
                            .log(
                                    System.Logger.Level.WARNING,
                                    model.command().get(0)
                                            + " printed more JSON lines than it read, so its answers may belong to other points: "
                                            + RunFailure.quote(line)));
            if (!keepAll) {
                process.folder().discard();
            }
        }
    }
}
