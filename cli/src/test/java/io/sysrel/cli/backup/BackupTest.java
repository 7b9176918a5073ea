package io.sysrel.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.journal.Backup;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path folder;

    @Test
    void anyTextComesBackAsItWas() throws IOException {
        List<Backup.Line> lines =
                List.of(new Backup.Line("a", "{\n\t\"ü\": \"\\n\u2028\"\r}"), new Backup.Line(null, "not JSON"));
        var file = new BackupFile(folder.resolve("one.gz"));
        file.write(Backup.Head.of(3, 2), lines::forEach);
        assertThat(file.head()).isEqualTo(Backup.Head.of(3, 2));
        assertThat(all(file)).isEqualTo(lines);
        assertThat(folder.toFile().list()).containsExactly("one.gz");
    }

    @Test
    void formatOneIsReadAndALaterOneIsRefused() throws IOException {
        String text = """
                {"type":"journal-backup","formatVersion":1,"partitions":6,"length":1}
                {"key":"a","value":"1"}
                """;
        assertThat(all(zipped(text))).containsExactly(new Backup.Line("a", "1"));
        assertThatThrownBy(zipped(text.replace("Version\":1", "Version\":2"))::head)
                .hasMessageContaining("typed.gz:1", "upgrade sysrel");
        assertThatThrownBy(() -> all(zipped(text + "{\"key\":\"a\"}\n"))).hasMessageContaining("typed.gz:3");
    }

    @Test
    void aBackupThatIsCutShortIsRefusedBeforeAnythingIsTakenFromIt() throws IOException {
        var file = new BackupFile(folder.resolve("cut.gz"));
        file.write(Backup.Head.of(1, 2), lines("a1", "a2"));
        byte[] whole = Files.readAllBytes(file.path());
        Files.write(file.path(), Arrays.copyOf(whole, whole.length - 1));
        assertThatThrownBy(() -> new Shortfall(file, lines()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut.gz: is no whole backup");
    }

    @Test
    void aBackupThatBreaksOffGetsNoName() throws IOException {
        var backups = new BackupFolder(folder);
        BackupFile file = backups.fileFor(Instant.EPOCH);
        assertThatThrownBy(() -> file.write(Backup.Head.of(1, 1), reader -> {
                    throw new IllegalStateException("Kafka is away");
                }))
                .hasMessage("Kafka is away");
        assertThat(backups.newestFirst()).isEmpty();
    }

    @Test
    void onlyWhatTheJournalLacksIsRestoredAndNothingOfAStudyThatWentAnotherWay() {
        var shortfall = new Shortfall(
                lines("a1", "b1", "c1", "d1", "a2", "b2", "d2", "a3", "d3"), lines("a1", "c1", "c2", "d1", "dX", "e1"));
        assertThat(all(shortfall)).isEqualTo(all(lines("b1", "a2", "b2", "a3")));
        assertThat(shortfall.studies()).isEqualTo(2);
        assertThat(shortfall.diverged()).containsExactly("d");
    }

    @Test
    void pruningSparesABackupOfALongerJournalAndOtherFiles() throws IOException {
        var backups = new BackupFolder(folder);
        int[] lengths = {5, 90, 3, 7, 8};
        for (int day = 0; day < lengths.length; day++) {
            backups.fileFor(Instant.ofEpochSecond(86_400L * day)).write(Backup.Head.of(1, lengths[day]), lines());
        }
        Path other = Files.writeString(folder.resolve("journal-notes.txt"), "");
        assertThat(backups.prune(2, 8)).singleElement().asString().contains("journal-19700102T000000Z.jsonl.gz");
        assertThat(backups.newestFirst()).map(file -> file.head().length()).containsExactly(8L, 7L, 90L);
        assertThat(other).exists();
    }

    /** The first letter of each is its study. */
    private static JournalTopic.Lines lines(String... values) {
        return Stream.of(values)
                .map(value -> new Backup.Line(value.substring(0, 1), value))
                .toList()::forEach;
    }

    private static List<Backup.Line> all(JournalTopic.Lines lines) {
        List<Backup.Line> all = new ArrayList<>();
        lines.forEach(all::add);
        return all;
    }

    private BackupFile zipped(String text) throws IOException {
        Path path = folder.resolve("typed.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return new BackupFile(path);
    }
}
