package io.sysrel.orchestrator.journal;

import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.journal.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A journal of one JSON entry a line, each on the disk before anything depends on it. */
public final class FileJournal implements Journal, Closeable {
    private final Studies studies = new Studies(Archive.NONE);

    /** Not a channel, which an interrupt of any writing thread would close for all. */
    private final RandomAccessFile file;

    /** Opens or creates the file for its only writer, and drops a last line that a crash left unfinished. */
    public FileJournal(Path path) throws IOException {
        int whole = Files.exists(path) ? replay(Files.readAllBytes(path), studies) : 0;
        file = new RandomAccessFile(path.toFile(), "rw");
        file.setLength(whole);
        file.seek(whole);
    }

    /** The study in a journal that is only to be read, and may be being written. */
    public static Optional<Study> read(Path path) throws IOException {
        Studies studies = new Studies(Archive.NONE);
        replay(Files.readAllBytes(path), studies);
        return studies.active().stream().findFirst();
    }

    /** Applies the whole lines and gives their length in bytes. Damage in any of them is an error, never skipped. */
    private static int replay(byte[] bytes, Studies studies) {
        int start = 0;
        int line = 1;
        for (int end = 0; end < bytes.length; end++) {
            if (bytes[end] == '\n') {
                try {
                    if (!studies.apply(Json.readVersioned(Arrays.copyOfRange(bytes, start, end), Entry.class))) {
                        throw new UnreadableException("it is out of sequence");
                    }
                } catch (RuntimeException e) {
                    throw new UnreadableException("line " + line + " cannot be read: " + e.getMessage(), e);
                }
                start = end + 1;
                line++;
            }
        }
        return start;
    }

    @Override
    public Optional<Study> study(String id) {
        return studies.get(id);
    }

    @Override
    public synchronized boolean append(Entry entry) {
        if (!studies.expects(entry)) {
            return false;
        }
        byte[] json = Json.bytes(entry);
        byte[] line = Arrays.copyOf(json, json.length + 1);
        line[json.length] = '\n';
        try {
            long end = file.getFilePointer();
            try {
                file.write(line);
                file.getFD().sync();
            } catch (IOException e) {
                // Half a line in front of a later whole one would read as damage.
                file.setLength(end);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the journal: " + e.getMessage(), e);
        }
        return studies.apply(entry);
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
