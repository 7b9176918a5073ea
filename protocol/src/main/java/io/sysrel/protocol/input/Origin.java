package io.sysrel.protocol.input;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a problem came from, which decides what it may refer to. Every path in a problem passes through here.
 *
 * @param folder the folder that its paths are relative to; null for a problem that is only data
 */
public record Origin(@Nullable Path folder) {

    public static final Origin UNTRUSTED = new Origin(null);

    /** The folder, for a key that only a trusted problem may have. */
    public Path trusted(Node asking) {
        if (folder == null) {
            throw asking.error("a submitted problem cannot name a file, a command or a URL. `sysrel submit` inlines"
                    + " truss and CSV files, and sends command and umbridge models as type remote");
        }
        return folder;
    }

    /** The existing file or folder that a value names. */
    public Path file(Node node) {
        Path base = trusted(node);
        Path file = node.check(() -> base.resolve(node.text()));
        if (!Files.exists(file)) {
            // A file written on Windows may separate folders by backslashes.
            Path forward = base.resolve(node.text().replace('\\', '/'));
            if (!Files.exists(forward)) {
                throw node.error("no such file: " + file);
            }
            return forward;
        }
        return file;
    }
}
