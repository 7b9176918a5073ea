package io.sysrel.worker.model;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.stream.Stream;

/** The folder in which one attempt runs, and where its standard streams are kept. */
record WorkFolder(Path path) {

    private static final int LONGEST_NAME = 100;
    private static final int KEPT_LOG_BYTES = 1 << 20;
    private static final int QUOTED_BYTES = 1500;
    private static final int QUOTED_LINES = 12;

    /** A new, empty folder. An old one is never reused: a process left by a killed worker may still write there. */
    static WorkFolder create(Path root, String runName) throws IOException {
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

    Path stdin() {
        return path.resolve("stdin.txt");
    }

    Path stdout() {
        return path.resolve("stdout.txt");
    }

    Path stderr() {
        return path.resolve("stderr.txt");
    }

    /** A place for a new file, with its parent folders made. */
    Path prepare(String name) throws IOException {
        Path file = path.resolve(name);
        Files.createDirectories(file.getParent());
        return file;
    }

    /** Copies a file or a whole folder in. */
    void copy(Path source, String name) throws IOException {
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

    /** The last lines of standard error, or of standard output when the program wrote no error. */
    String lastWords() throws IOException {
        for (Path log : List.of(stderr(), stdout())) {
            List<String> lines = new String(tail(log, QUOTED_BYTES), UTF_8)
                    .replaceAll("\\e\\[[0-9;]*[A-Za-z]|[\\p{Cc}&&[^\\n\\t]]", "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
            if (!lines.isEmpty()) {
                return String.join("\n", lines.subList(Math.max(0, lines.size() - QUOTED_LINES), lines.size()));
            }
        }
        return "";
    }

    /** Keeps only the end of long logs, so that failed runs of a chatty program do not fill the disk. */
    void trimLogs() throws IOException {
        for (Path log : List.of(stdout(), stderr())) {
            if (Files.exists(log) && Files.size(log) > KEPT_LOG_BYTES) {
                Files.write(log, tail(log, KEPT_LOG_BYTES));
            }
        }
    }

    /** Removes the folder if it can. Links are removed, not followed. */
    void discard() {
        try (Stream<Path> walk = Files.walk(path)) {
            for (Path part : walk.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(part);
            }
        } catch (IOException | UncheckedIOException e) {
            // A folder left behind is no reason to lose the run's outputs.
        }
    }

    static byte[] tail(Path file, int most) throws IOException {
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
