package io.sysrel.cli.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The build step that makes an installation's {@code services} folder, for the archive and for the checkout's launcher.
 * It stores each jar once, and none that the command's {@code lib} has. {@link Programs} undoes it.
 */
public final class Packer {
    private static final List<String> SERVICES =
            List.of("orchestrator", "surrogate-service", "sampler-service", "evaluator-worker");
    private static final String STORE = Contents.FOLDER + "/lib/";

    private final Path home;
    private final Map<JarContent, String> storedJars = new HashMap<>();
    private final List<Contents.Entry> entries = new ArrayList<>();

    private Packer(Path home) {
        this.home = home;
    }

    /** Takes a built checkout, and the folder in which to make {@code services} anew. */
    public static void main(String[] arguments) throws IOException {
        new Packer(Path.of(arguments[1])).pack(Path.of(arguments[0]));
    }

    private void pack(Path checkout) throws IOException {
        Folders.delete(home.resolve(Contents.FOLDER));
        Files.createDirectories(home.resolve(STORE));
        for (Path library : Folders.files(checkout.resolve("cli/target/lib"))) {
            storedJars.putIfAbsent(JarContent.of(library), "lib/" + library.getFileName());
        }
        Path broker = checkout.resolve("broker/target");
        add(Child.BROKER, broker, List.of(broker.resolve(Programs.BROKER_JAR)));
        add(Child.BROKER, broker, Folders.files(broker.resolve("lib")));
        for (String service : SERVICES) {
            Path application = checkout.resolve(service).resolve("target/quarkus-app");
            add(service, application, Folders.files(application));
        }
        new Contents(home, entries).write();
    }

    private void add(String program, Path folder, List<Path> files) throws IOException {
        for (Path file : files) {
            String path = folder.relativize(file).toString().replace('\\', '/');
            // Every service has a quarkus-run.jar, and Quarkus may trim a library for one service alone.
            String name = file.getFileName().toString();
            boolean plain = path.startsWith("lib/") && !Files.exists(home.resolve(STORE + name));
            String stored = storeOnce(file, STORE + (plain ? name : program + "-" + name));
            entries.add(new Contents.Entry(program + "/" + path, stored));
        }
    }

    /** Gives the path of an equal jar that is already stored, or else stores the file at this path. */
    private String storeOnce(Path file, String path) throws IOException {
        String earlier = path.endsWith(".jar") ? storedJars.putIfAbsent(JarContent.of(file), path) : null;
        if (earlier != null) {
            return earlier;
        }
        Files.copy(file, home.resolve(path));
        return path;
    }
}
