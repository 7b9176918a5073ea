package io.sysrel.cli.backup;

import io.sysrel.protocol.journal.Backup;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * The records of a backup that a journal lacks. Writing only those makes a restore safe to repeat after a break.
 *
 * <p>A study that has taken another course in the journal is left out whole: the backup's later entries would fit its
 * sequence numbers, and give it answers to requests that it never made.
 */
final class Shortfall implements JournalTopic.Lines {
    private final JournalTopic.Lines backup;

    /** A fingerprint of each of the journal's records, by study, since the records may not fit in memory. */
    private final Map<String, List<UUID>> present = new HashMap<>();

    private final SortedSet<String> diverged = new TreeSet<>();
    private final SortedSet<String> lacking = new TreeSet<>();

    private interface Visitor {
        /** The place counts the study's records from zero. */
        void visit(String study, int place, Backup.Line line);
    }

    /** Reads both to their ends, so a damaged backup is found before anything is written. */
    Shortfall(JournalTopic.Lines backup, JournalTopic.Lines journal) {
        this.backup = backup;
        journal.forEach(line ->
                present.computeIfAbsent(study(line), id -> new ArrayList<>()).add(fingerprint(line)));
        visitBackup((study, place, line) -> {
            if (place >= present(study).size()) {
                lacking.add(study);
            } else if (!present(study).get(place).equals(fingerprint(line))) {
                diverged.add(study);
            }
        });
        lacking.removeAll(diverged);
    }

    /** How many studies get records. */
    int studies() {
        return lacking.size();
    }

    List<String> diverged() {
        return List.copyOf(diverged);
    }

    @Override
    public void forEach(Consumer<Backup.Line> reader) {
        visitBackup((study, place, line) -> {
            if (lacking.contains(study) && place >= present(study).size()) {
                reader.accept(line);
            }
        });
    }

    private void visitBackup(Visitor visitor) {
        Map<String, Integer> counts = new HashMap<>();
        backup.forEach(line -> visitor.visit(study(line), counts.merge(study(line), 1, Integer::sum) - 1, line));
    }

    private List<UUID> present(String study) {
        return present.getOrDefault(study, List.of());
    }

    private static String study(Backup.Line line) {
        return Objects.requireNonNullElse(line.key(), "");
    }

    private static UUID fingerprint(Backup.Line line) {
        return UUID.nameUUIDFromBytes(line.value().getBytes(StandardCharsets.UTF_8));
    }
}
