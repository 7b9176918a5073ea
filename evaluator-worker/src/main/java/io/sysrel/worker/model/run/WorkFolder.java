package io.sysrel.worker.model.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sysrel.protocol.input.FileErrors;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The folder in which one attempt runs, and where its standard streams are kept. */
public record WorkFolder(Path path) {

    /** How much of the end of each log is kept of a failed run. */
    public static final int KEPT_LOG_BYTES = 1 << 20;

    private static final int LONGEST_NAME = 100;
    private static final int QUOTED_BYTES = 1500;
    private static final int QUOTED_LINES = 12;

    /** A new, empty folder. An old one is never reused: a process left by a killed worker may still write there. */
    public static WorkFolder create(Path root, String runName) throws IOException {
        String safe = runName.replaceAll("[^A-Za-z0-9_-]", "_");
        String name = safe.isEmpty() ? "run" : safe.substring(Math.max(0, safe.length() - LONGEST_NAME));
        Path base = Files.createDirectories(root.toAbsolutePath());
        for (int attempt = 1; ; attempt++) {
            try {
                return new WorkFolder(Files.createDirectory(base.resolve(attempt == 1 ? name : name + "." + attempt)));
            } catch (FileAlreadyExistsException taken) {
                // The next number may be free.
            }
        }
    }

    /** The folder that has this {@link #name} under a root. */
    public static WorkFolder named(Path root, String name) {
        return new WorkFolder(root.toAbsolutePath().resolve(name));
    }

    public String name() {
        return String.valueOf(path.getFileName());
    }

    /** The file that a rule names, where null is standard output. */
    public Path fileOrStdout(@Nullable String name) {
        return name == null ? stdout() : path.resolve(name);
    }

    public Path stdin() {
        return path.resolve("stdin.txt");
    }

    public Path stdout() {
        return path.resolve("stdout.txt");
    }

    public Path stderr() {
        return path.resolve("stderr.txt");
    }

    /** A place for a new file, with its parent folders made. */
    public Path prepare(String name) throws IOException {
        Path file = path.resolve(name);
        Files.createDirectories(file.getParent());
        return file;
    }

    /** Copies a file or a whole folder in. */
    public void copy(Path source, String name) throws IOException {
        Path target = prepare(name);
        List<Path> parts;
        try (Stream<Path> walk = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
            parts = walk.filter(part -> !part.startsWith(path.getParent())).toList();
        }
        for (Path part : parts) {
            Path copy = target.resolve(source.relativize(part).toString());
            if (Files.isDirectory(part)) {
                Files.createDirectories(copy);
            } else {
                Files.copy(part, copy, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    /** A failure with the program's last words, the end of any file that was searched in vain, and where the rest is. */
    public RunFailure explain(RunFailure failure) {
        return explain(failure, Map.of());
    }

    /** The same without the start of each log, up to a length that {@link #logLengths} gave. */
    public RunFailure explain(RunFailure failure, Map<Path, Long> earlier) {
        Path searched = failure.searched().orElse(null);
        StringBuilder text = new StringBuilder(String.valueOf(failure.getMessage()));
        if (searched == null) {
            text.append(lastWords(": ", List.of(stderr(), stdout()), earlier));
        } else {
            String end = lastLines(searched, 0);
            text.append("\n")
                    .append(path.relativize(searched))
                    .append(end.isEmpty() ? " is empty." : " ends with:\n" + end);
            text.append(lastWords(
                    "\nThe program's last words:\n",
                    Stream.of(stderr(), stdout())
                            .filter(log -> !log.equals(searched))
                            .toList(),
                    earlier));
        }
        return new RunFailure(text + "\n(its files are kept in " + path + ")", failure);
    }

    /** The bytes that each log has so far. */
    public Map<Path, Long> logLengths() {
        return Map.of(
                stdout(),
                stdout().toFile().length(),
                stderr(),
                stderr().toFile().length());
    }

    /** Removes the folder, and gives the outage with the program's last words. */
    public Outage discardAfter(Outage outage) {
        String words = lastWords(": ", List.of(stderr(), stdout()), Map.of());
        discard();
        return new Outage(outage.getMessage() + words, outage);
    }

    /** The end of the first of these logs that has any text, after a heading; empty if none has. */
    private static String lastWords(String heading, List<Path> logs, Map<Path, Long> earlier) {
        return logs.stream()
                .map(log -> lastLines(log, earlier.getOrDefault(log, 0L)))
                .filter(lines -> !lines.isEmpty())
                .findFirst()
                .map(lines -> heading + lines)
                .orElse("");
    }

    private static String lastLines(Path file, long from) {
        try {
            int bytes = (int) Math.min(QUOTED_BYTES, Math.max(0, file.toFile().length() - from));
            List<String> lines = printable(new String(tail(file, bytes), UTF_8))
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            return String.join("\n", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
        } catch (IOException e) {
            return "(" + FileErrors.describe(e) + ")";
        }
    }

    /** A program's text without the colours and control characters that would steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\e\\[[0-9;]*[A-Za-z]|[\\p{Cc}&&[^\\n\\t]]", "");
    }

    /** Keeps only the end of long logs, so that failed runs of a chatty program do not fill the disk. */
    public void trimLogs() {
        try {
            for (Path log : List.of(stdout(), stderr())) {
                if (Files.exists(log) && Files.size(log) > KEPT_LOG_BYTES) {
                    Files.write(log, tail(log, KEPT_LOG_BYTES));
                }
            }
        } catch (IOException e) {
            // A long log left behind is no reason to lose the run's message.
        }
    }

    /** Removes the folder if it can. Links are removed, not followed. */
    public void discard() {
        try (Stream<Path> walk = Files.walk(path)) {
            for (Path part : walk.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(part);
            }
        } catch (IOException | UncheckedIOException e) {
            // A folder left behind is no reason to lose the run's outputs.
        }
    }

    public static byte[] tail(Path file, int most) throws IOException {
        if (!Files.isRegularFile(file)) {
            return new byte[0];
        }
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long length = in.length();
            byte[] bytes = new byte[(int) Math.min(most, length)];
            in.seek(length - bytes.length);
            in.readFully(bytes);
            return bytes;
        }
    }
}
