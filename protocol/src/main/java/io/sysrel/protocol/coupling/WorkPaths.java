package io.sysrel.protocol.coupling;

import io.sysrel.protocol.input.Node;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names of files in a run's working folder. */
public final class WorkPaths {
    private WorkPaths() {}

    static String read(Node node) {
        return inside(node, node.text());
    }

    /** Runs share nothing, so what one writes or reads back must lie in its own working folder. */
    public static String inside(Node node, String name) {
        Path path = node.check(() -> Path.of(name).normalize());
        if (path.isAbsolute() || path.startsWith("..") || path.toString().isEmpty()) {
            throw node.error("must be a file inside the run's working folder; got '" + name + "'");
        }
        return name;
    }

    /** A rule's file in words. */
    public static String describe(@Nullable String file) {
        return Objects.requireNonNullElse(file, "standard output");
    }
}
