package io.sysrel.cli.up;

import io.sysrel.cli.Failure;
import io.sysrel.protocol.result.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The files of the broker and the four services, and where an installation stores each. The programs share most of
 * their libraries with each other and with the command, so many entries name the same stored file.
 */
public record Contents(Path home, List<Entry> entries) {
    static final String FOLDER = "services";

    /** One entry a line, as its place, a tab and its stored file. */
    private static final String FILE = FOLDER + "/contents.tsv";

    /**
     * Both paths are written with {@code /} on every system.
     *
     * @param place where a program expects the file, as in {@code broker/lib/kafka-clients.jar}
     * @param stored the file, from the installation's home, as in {@code lib/kafka-clients.jar}
     */
    record Entry(String place, String stored) {}

    /** Reads an installation's list, and fails with the remedy unless all of its files are there. */
    public static Contents of(Path home) throws IOException {
        Path file = home.resolve(FILE);
        if (!Files.exists(file)) {
            throw new Failure("`sysrel up` needs the broker and the services, and this installation has none: there is"
                    + " no " + file + ".\nThey come with the distribution archive, sysrel-" + Release.version()
                    + ".tar.gz. Unpack it, and run its `bin/sysrel up`.");
        }
        List<Entry> entries = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            String[] paths = line.split("\t", -1);
            if (paths.length != 2) {
                throw damaged(file + ":" + (entries.size() + 1) + " must hold two paths; got '" + line + "'");
            }
            if (!Files.isRegularFile(home.resolve(paths[1]))) {
                throw damaged("there is no " + home.resolve(paths[1]));
            }
            entries.add(new Entry(paths[0], paths[1]));
        }
        return new Contents(home, List.copyOf(entries));
    }

    void write() throws IOException {
        Files.write(
                home.resolve(FILE),
                entries.stream()
                        .map(entry -> entry.place() + "\t" + entry.stored())
                        .toList());
    }

    private static Failure damaged(String fault) {
        return new Failure("This installation is damaged: " + fault + ". Unpack the distribution archive again.");
    }
}
