package io.sysrel.worker.model.launch;

import io.sysrel.protocol.input.FileErrors;
import io.sysrel.worker.model.run.RunFailure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Runs a cluster's client, such as {@code sbatch} or {@code kubectl}. It runs to its end whatever interrupts come,
 * since a submission must not be left in doubt.
 *
 * @param hidden the variables that it must not see, besides {@linkplain Environment our own}
 * @param judge tells from its complaint whether to ask again
 */
public record ClusterTool(Predicate<String> hidden, Function<String, Setback.Kind> judge) {
    private static final int LONGEST_SECONDS = 120;

    /**
     * Before its one sentence on a failure, kubectl logs each of its tries, as "E0102 11:31:14.000001 ...", and passes on
     * the cluster's warnings. They would push that sentence out of a quotation.
     */
    private static final Pattern LOG_LINE = Pattern.compile("(?m)^([EWI]\\d{4} \\d\\d:|Warning: ).*\\n");

    /** Makes something of a client's standard output, which may be too long to hold, and reads it to its end. */
    public interface Reader<T> {
        T read(InputStream output) throws IOException;
    }

    public static String text(InputStream output) throws IOException {
        return new String(output.readAllBytes(), StandardCharsets.UTF_8);
    }

    public <T> T run(List<String> command, byte[] input, Reader<T> reader) throws Setback {
        String tool = command.get(0);
        Process process = start(command);
        var inTime =
                process.onExit().thenApply(ended -> true).completeOnTimeout(false, LONGEST_SECONDS, TimeUnit.SECONDS);
        var unused = inTime.thenAccept(ended -> {
            if (!ended) {
                // A plug-in that waits for a login would otherwise hold the output open.
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.toHandle().destroyForcibly();
            }
        });
        CompletableFuture<String> complaint =
                CompletableFuture.supplyAsync(() -> complaint(process), task -> new Thread(task, tool).start());
        try (OutputStream in = process.getOutputStream()) {
            in.write(input);
        } catch (IOException ended) {
            // It has given up before reading, and says why.
        }
        T value = null;
        String unreadable = "";
        try (InputStream output = process.getInputStream()) {
            value = reader.read(output);
        } catch (IOException e) {
            unreadable = FileErrors.describe(e);
        }
        // sbatch waits for room in a full queue by itself, and says so.
        if (!inTime.join() && judge.apply(complaint.join()) != Setback.Kind.FULL) {
            throw new Setback(Setback.Kind.UNANSWERED, tool + " gave no answer in " + LONGEST_SECONDS + " s");
        }
        if (process.onExit().join().exitValue() != 0
                && (value != null || !complaint.join().isBlank())) {
            throw new Setback(judge.apply(complaint.join()), tool + " failed: " + RunFailure.quote(complaint.join()));
        }
        if (value == null) {
            throw new Setback(Setback.Kind.UNANSWERED, "the answer of " + tool + " cannot be read: " + unreadable);
        }
        return value;
    }

    private Process start(List<String> command) throws Setback {
        String tool = command.get(0);
        if (ProcessTree.onPath(tool).isEmpty()) {
            throw new Setback(Setback.Kind.REFUSED, "its launcher needs " + tool + ", which is not on the PATH");
        }
        ProcessBuilder builder = new ProcessBuilder(ProcessTree.inOwnSession(command));
        Environment.removeOurs(builder.environment());
        builder.environment().keySet().removeIf(hidden);
        try {
            return builder.start();
        } catch (IOException e) {
            throw new Setback(Setback.Kind.UNANSWERED, "cannot run " + tool + ": " + FileErrors.describe(e));
        }
    }

    private static String complaint(Process process) {
        try (InputStream errors = process.getErrorStream()) {
            return LOG_LINE.matcher(text(errors)).replaceAll("");
        } catch (IOException e) {
            return FileErrors.describe(e);
        }
    }
}
