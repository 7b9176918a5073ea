package io.sysrel.cli.up;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
    @TempDir
    Path folder;

    /** An installation that stores one file, for these places. */
    private Contents install(String text, String... places) throws IOException {
        Files.writeString(Files.createDirectories(folder.resolve("services")).resolve("shared"), text);
        List<Contents.Entry> entries = Stream.of(places)
                .map(place -> new Contents.Entry(place, "services/shared"))
                .toList();
        new Contents(folder, entries).write();
        return Contents.of(folder);
    }

    @Test
    void anUpgradeChangesNoRunningProgramAndLeavesNothingOldAtTheNextStart() throws IOException {
        var programs = new Programs(folder.resolve("programs"));
        Path kept = programs.folder().resolve("a/kept");
        Path added = programs.folder().resolve("b/added");
        programs.layOut(install("old", "a/kept", "b/dropped"));

        Contents upgraded = install("new", "a/kept", "b/added");
        assertThat(kept).hasContent("old");

        programs.layOut(upgraded);
        assertThat(Folders.files(programs.folder())).containsExactly(kept, added);
        assertThat(kept).hasContent("new");
        assertThat(Files.isSameFile(kept, added)).isTrue();
    }

    @Test
    void aFileSystemWithoutLinksGetsCopies() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("disk.zip"), Map.of("create", "true"))) {
            new Programs(zip.getPath("/programs")).layOut(install("text", "a/file", "b/file"));
            assertThat(Files.readString(zip.getPath("/programs/b/file"))).isEqualTo("text");
        }
    }

    @Test
    void aDataFolderFromWhichQuarkusCannotStartIsRefused() throws IOException {
        Contents contents = install("text", "a/file");
        assertThatThrownBy(() -> new Supervisor(contents, folder.resolve("new!/data"), 0, 0, 1))
                .hasMessageContainingAll("ends in '!'", "--data");
    }

    @Test
    void aMissingFileIsNamed() throws IOException {
        install("text", "a/file");
        Path stored = folder.resolve("services/shared");
        Files.delete(stored);
        assertThatThrownBy(() -> Contents.of(folder)).hasMessageContainingAll(stored.toString(), "archive again");
    }

    @Test
    void upWithoutTheServicesNamesTheArchiveAndWritesNothing() {
        assertThat(sysrel(1, "up", "--data", folder.resolve("data"))).contains("distribution archive", ".tar.gz");
        assertThat(folder).isEmptyDirectory();
    }
}
