package io.sysrel.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.FileErrors;
import io.sysrel.protocol.journal.Backup;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A backup: lines of JSON under gzip, whose checksum shows a file that is damaged or cut short. */
record BackupFile(Path path) implements JournalTopic.Lines {
    private static final int BUFFER_BYTES = 1 << 16;

    /** The file gets its name only once it is whole and on the disk. Only its owner may read it. */
    void write(Backup.Head head, JournalTopic.Lines lines) throws IOException {
        Path unfinished = Files.createTempFile(path.toAbsolutePath().getParent(), ".unfinished-", "");
        unfinished.toFile().deleteOnExit();
        try (var file = new FileOutputStream(unfinished.toFile());
                var out = new GZIPOutputStream(file, BUFFER_BYTES)) {
            writeLine(out, head);
            lines.forEach(line -> writeLine(out, line));
            out.finish();
            file.getFD().sync();
        }
        Files.move(unfinished, path, StandardCopyOption.ATOMIC_MOVE);
    }

    Backup.Head head() {
        return read(null);
    }

    @Override
    public void forEach(Consumer<Backup.Line> reader) {
        var unused = read(reader);
    }

    /** Without a reader it stops after the head. */
    private Backup.Head read(@Nullable Consumer<Backup.Line> reader) {
        int number = 1;
        try (InputStream file = Files.newInputStream(path);
                var in = new BufferedReader(new InputStreamReader(new GZIPInputStream(file, BUFFER_BYTES), UTF_8))) {
            Backup.Head head = Json.readVersioned(
                    Objects.requireNonNullElse(in.readLine(), "").getBytes(UTF_8), Backup.Head.class);
            if (!head.type().equals(Backup.Head.TYPE) || head.partitions() < 1) {
                throw new UnreadableException("it does not begin as `sysrel backup` writes it");
            }
            if (reader != null) {
                for (String line = in.readLine(); line != null; line = in.readLine()) {
                    number++;
                    reader.accept(Json.read(line.getBytes(UTF_8), Backup.Line.class));
                }
            }
            return head;
        } catch (UnreadableException e) {
            throw new BadInputException(
                    path.toString(), number, "", "is no backup that can be read: " + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInputException(path.toString(), "is no whole backup: " + FileErrors.describe(e), e);
        }
    }

    private static void writeLine(OutputStream out, Record line) {
        try {
            out.write(Json.bytes(line));
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
