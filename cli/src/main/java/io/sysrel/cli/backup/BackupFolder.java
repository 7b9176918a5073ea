package io.sysrel.cli.backup;

import io.sysrel.protocol.input.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder of one pipeline's backups, named by their times. Other files in it are left alone. */
record BackupFolder(Path path) {
    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("'journal-'uuuuMMdd'T'HHmmss'Z.jsonl.gz'")
            .withZone(ZoneOffset.UTC);
    private static final Pattern NAMED = Pattern.compile("journal-\\d{8}T\\d{6}Z\\.jsonl\\.gz");

    BackupFile fileFor(Instant time) throws IOException {
        return new BackupFile(Files.createDirectories(path).resolve(NAME.format(time)));
    }

    List<BackupFile> newestFirst() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(
                            file -> NAMED.matcher(file.getFileName().toString()).matches())
                    .sorted(Comparator.reverseOrder())
                    .map(BackupFile::new)
                    .toList();
        }
    }

    /**
     * Removes all but the newest few, sparing any of a longer journal than the present one. Otherwise, once Kafka had
     * lost its disks, a schedule would replace the last copies of the studies with backups that lack them.
     *
     * @return a sentence on each that was spared
     */
    List<String> prune(int keep, long journalLength) throws IOException {
        List<String> spared = new ArrayList<>();
        for (BackupFile old : newestFirst().stream().skip(keep).toList()) {
            try {
                if (old.head().length() > journalLength) {
                    spared.add(old.path() + " is kept, since it holds more than the journal now does.");
                } else {
                    Files.delete(old.path());
                }
            } catch (BadInputException unreadable) {
                spared.add(unreadable.getMessage() + "; it is kept.");
            }
        }
        return spared;
    }
}
