package io.sysrel.protocol.coupling;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A file or folder that is copied into each working folder.
 *
 * @param name its path there
 */
public record StagedFile(Path source, String name) {
    /** More is a mistaken pattern, and would be copied for every run. */
    private static final int MOST_MATCHES = 10_000;

    /** Whether an item of {@code files} is a pattern. One that names an existing file is not. */
    public static boolean isPattern(Path directory, String item) {
        return hasWildcard(item)
                && !new File(directory.toFile(), item).exists()
                && !(new File(item).isAbsolute() && new File(item).exists());
    }

    private static boolean hasWildcard(String text) {
        return text.chars().anyMatch(c -> "*?[".indexOf(c) >= 0);
    }

    /**
     * What the items of {@code files} stand for now. A plain item keeps its path, and a pattern's matches land at the top.
     *
     * @throws IOException if a pattern matches nothing, or a match has the name of another file
     */
    public static List<StagedFile> of(Path directory, List<String> items) throws IOException {
        Map<String, StagedFile> byName = new LinkedHashMap<>();
        for (String item : items) {
            if (!isPattern(directory, item)) {
                Path source = directory.resolve(item);
                String name = Path.of(item).startsWith("..") ? String.valueOf(source.getFileName()) : item;
                byName.put(name, new StagedFile(source, name));
            }
        }
        for (String item : items) {
            for (Path source : isPattern(directory, item) ? matches(directory, item) : List.<Path>of()) {
                StagedFile match = new StagedFile(source, String.valueOf(source.getFileName()));
                StagedFile other = byName.putIfAbsent(match.name(), match);
                if (other != null && !Files.isSameFile(other.source(), source)) {
                    throw new IOException(
                            "both " + other.source() + " and " + source + " would be copied as " + match.name());
                }
            }
        }
        return List.copyOf(byName.values());
    }

    /** As in a shell: a wildcard stays within one name, and does not match a leading dot. */
    private static List<Path> matches(Path directory, String pattern) throws IOException {
        List<Path> found = List.of(pattern.startsWith("/") ? Path.of("/") : directory);
        for (String part : pattern.split("/", -1)) {
            List<Path> next = new ArrayList<>();
            for (Path parent : found) {
                if (!hasWildcard(part)) {
                    next.add(parent.resolve(part));
                } else if (Files.isDirectory(parent)) {
                    try (DirectoryStream<Path> children = Files.newDirectoryStream(parent, part)) {
                        children.forEach(next::add);
                    }
                }
            }
            found = next.stream()
                    .filter(path -> Files.exists(path)
                            && (!hasWildcard(part)
                                    || part.startsWith(".")
                                    || !String.valueOf(path.getFileName()).startsWith(".")))
                    .sorted()
                    .toList();
            if (found.size() > MOST_MATCHES) {
                throw new IOException("the pattern " + pattern + " may match at most " + MOST_MATCHES + " files");
            }
        }
        if (found.isEmpty()) {
            throw new IOException("nothing in " + directory + " matches " + pattern);
        }
        return found;
    }
}
