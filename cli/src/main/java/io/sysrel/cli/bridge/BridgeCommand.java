package io.sysrel.cli.bridge;

import io.sysrel.cli.ErrorReport;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;

/** Takes tasks from Python for as long as that lives, so that each finds Java warm. It opens no port. */
@Command(name = "bridge", hidden = true, description = "Serves the Python package over standard input and output.")
public final class BridgeCommand implements Callable<Integer> {
    /** Long enough for the answers that Python gave just before it died to reach the journal. */
    private static final long LAST_WRITES_SECONDS = 1;

    /** What a shell reports after Ctrl-C. */
    private static final int INTERRUPTED = 130;

    @Override
    public Integer call() throws IOException, InterruptedException {
        var channel = new Channel(System.out);
        System.setOut(channel.notes());
        System.setErr(channel.notes());
        var calls = new Calls(channel);
        var local = new LocalTasks(channel, calls, new Predictions());
        var remote = new RemoteTasks(channel, calls);
        ExecutorService tasks = Executors.newSingleThreadExecutor();
        channel.send(new Reply.Ready());
        var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            Request request = Json.read(line.getBytes(StandardCharsets.UTF_8), Request.class);
            if (request instanceof Request.Answer answer) {
                calls.receive(answer);
            } else if (request instanceof Request.Task task) {
                tasks.execute(() -> channel.send(perform(task, local, remote)));
            } else {
                // On a thread of its own, since a worker that leaves still needs the answers of its running jobs.
                new Thread(() -> System.exit(INTERRUPTED)).start();
            }
        }
        // Python has gone without a word. As after a kill, the runs of commands go on, for `resume` to find.
        tasks.shutdown();
        var unused = tasks.awaitTermination(LAST_WRITES_SECONDS, TimeUnit.SECONDS);
        Runtime.getRuntime().halt(0);
        return 0;
    }

    private static Reply perform(Request.Task task, LocalTasks local, RemoteTasks remote) {
        try {
            return new Reply.Done(
                    task instanceof Request.Local here ? local.perform(here) : remote.perform((Request.Remote) task));
        } catch (BadInputException e) {
            return new Reply.Refused(String.valueOf(e.getMessage()), e.key(), e.rule());
        } catch (Exception | Error e) {
            return new Reply.Failed(ErrorReport.describe(e));
        }
    }
}
