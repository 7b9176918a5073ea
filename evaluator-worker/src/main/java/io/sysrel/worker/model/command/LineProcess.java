package io.sysrel.worker.model.command;

import io.sysrel.worker.model.exchange.JsonExchange;
import io.sysrel.worker.model.launch.ProcessTree;
import io.sysrel.worker.model.run.Invocation;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;
import io.sysrel.worker.model.run.WorkFolder;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One long-lived process of a program. A line of its output that begins a JSON object is an answer; the rest is its log. */
final class LineProcess {
    private static final Pattern ANSWER = Pattern.compile("\\ufeff?\\s*+\\{\\s*+[\"'}]");

    /** The status that is given for a process which had to be killed. */
    private static final int KILLED = 137;

    /** A program that answers twice mostly does so from the start, so its first few answers are waited on for a moment. */
    private static final int WATCHED_ANSWERS = 3;

    private static final long WATCH_MILLIS = 25;

    private final Process process;
    private final WorkFolder folder;

    /** Its answers, and then one empty element. */
    private final BlockingQueue<Optional<String>> answers = new LinkedBlockingQueue<>();

    private long asked;

    /** How much of each log belongs to earlier runs. */
    private Map<Path, Long> earlierLogs = Map.of();

    LineProcess(List<String> command, WorkFolder folder) throws IOException, Outage {
        this.folder = folder;
        // Python holds back what it prints to a pipe, and both sides would wait for ever.
        Invocation program = new Invocation(command, Map.of("PYTHONUNBUFFERED", "1"), List.of());
        ProcessTree.requireRunnable(program, folder);
        process = ProcessTree.builder(program, folder)
                .redirectError(folder.stderr().toFile())
                .start();
        Thread reader = new Thread(this::read, "lines-" + process.pid());
        reader.setDaemon(true);
        reader.start();
    }

    WorkFolder folder() {
        return folder;
    }

    boolean alive() {
        return process.isAlive();
    }

    private void read() {
        try (InputStream in = process.getInputStream();
                OutputStream log = new FileOutputStream(folder.stdout().toFile())) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int next = in.read(); next >= 0; next = in.read()) {
                line.write(next);
                if (next == '\n' || line.size() >= JsonExchange.LONGEST_ANSWER) {
                    sort(line, log);
                }
            }
            sort(line, log);
        } catch (IOException ended) {
            // Killing the process closes its output.
        } finally {
            answers.add(Optional.empty());
        }
    }

    private void sort(ByteArrayOutputStream line, OutputStream log) throws IOException {
        String text = line.toString(StandardCharsets.UTF_8);
        line.writeTo(log);
        line.reset();
        if (ANSWER.matcher(text).lookingAt()) {
            answers.add(Optional.of(text));
        }
    }

    /**
     * Its answer to a line; empty if it ends first.
     *
     * @throws Outage if it has answered more often than it was asked, so that answers and points no longer pair up
     */
    Optional<String> ask(String line, @Nullable Double timeout) throws RunFailure, Outage, InterruptedException {
        if (asked > 0 && asked <= WATCHED_ANSWERS) {
            Thread.sleep(WATCH_MILLIS);
        }
        if (asked++ > 0) {
            earlierLogs = folder.logLengths();
        }
        Optional<String> unasked = surplus();
        if (unasked.isPresent()) {
            throw new Outage(
                    "under protocol: lines the program must print one JSON line for each that it reads, but it also printed "
                            + RunFailure.quote(unasked.get())
                            + ". Its earlier answers may belong to other points, so start a new run");
        }
        try {
            process.getOutputStream().write(line.getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
        } catch (IOException ended) {
            // Its output ends too, which is seen below.
        }
        if (timeout == null) {
            return answers.take();
        }
        Optional<String> answer = answers.poll((long) (timeout * 1000), TimeUnit.MILLISECONDS);
        if (Objects.isNull(answer)) {
            throw RunFailure.timedOut(timeout);
        }
        return answer;
    }

    /** An answer that nothing has asked for. */
    Optional<String> surplus() {
        return Objects.requireNonNullElse(answers.peek(), Optional.empty());
    }

    /** Closes its input, gives it a moment to end by itself, and gives its exit status. */
    int finish() {
        try {
            process.getOutputStream().close();
        } catch (IOException ended) {
            // It is past reading.
        }
        int status = process.onExit()
                .thenApply(Process::exitValue)
                .completeOnTimeout(KILLED, ProcessTree.GRACE_SECONDS, TimeUnit.SECONDS)
                .join();
        if (status != 0) {
            kill();
        } else {
            ProcessTree.endLeftovers(process.toHandle());
        }
        return status;
    }

    /** A failure with what the program has said since it was last asked. */
    RunFailure explain(RunFailure failure) {
        return folder.explain(failure, earlierLogs);
    }

    void kill() {
        ProcessTree.end(process.toHandle());
    }
}
