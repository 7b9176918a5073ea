package io.sysrel.cli.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A folder with the broker and the four services, each laid out as its build left it. A Quarkus application cannot
 * use a shared folder of libraries: it finds its root from where its own boot jar lies, and each library at a fixed
 * path below that.
 */
public record Programs(Path folder) {
    static final String BROKER_JAR = "sysrel-broker.jar";

    private static final String SERVICE_JAR = "quarkus-run.jar";
    private static final String START_JAR = "start.jar";

    /** The jar with which {@code java -jar} starts the broker or a service. */
    public Path jar(String program) {
        return folder.resolve(program).resolve(START_JAR);
    }

    /**
     * Replaces all that the folder holds, so that nothing of another release is left.
     *
     * <p>Each stored file is copied once, and its further places are hard links to that copy. Links to the installation
     * itself would fail across disks and owners, and would tie running services to files that an upgrade overwrites.
     */
    public void layOut(Contents contents) throws IOException {
        Folders.delete(folder);
        Map<String, Path> copies = new HashMap<>();
        for (Contents.Entry entry : contents.entries()) {
            Path place = folder.resolve(entry.place());
            Files.createDirectories(place.getParent());
            Path copy = copies.putIfAbsent(entry.stored(), place);
            if (copy == null) {
                Files.copy(contents.home().resolve(entry.stored()), place);
            } else {
                linkOrCopy(copy, place);
            }
            if (place.endsWith(BROKER_JAR) || place.endsWith(SERVICE_JAR)) {
                StartJar.write(place.resolveSibling(START_JAR), place);
            }
        }
    }

    private static void linkOrCopy(Path file, Path place) throws IOException {
        try {
            Files.createLink(place, file);
        } catch (IOException | UnsupportedOperationException refused) {
            Files.copy(file, place);
        }
    }
}
