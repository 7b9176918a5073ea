package io.sysrel.worker.model.kubernetes;

import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.Outage;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** A run's working folder and its pod's scripts, packed. It travels in parts, each a Secret. */
record InputArchive(RunFiles files) {
    /** A Secret holds 1 MiB. */
    private static final int PART_BYTES = 1_000_000;

    /** All of them are kept in the cluster's own database, for each run in flight. */
    private static final int MOST_PARTS = 16;

    /** With one old date for all, the pod can tell what the run wrote, whatever its node's clock says. */
    private static final Instant DATE = Instant.parse("2000-01-01T00:00:00Z");

    private static final int RUNNABLE = 0777;
    private static final int PLAIN = 0666;

    private File file() {
        return files.path("input.tgz").toFile();
    }

    void pack(String solve, String collect) throws IOException, Outage {
        Path folder = files.folder().path();
        List<Path> staged;
        try (Stream<Path> walk = Files.walk(folder)) {
            staged = walk.filter(path -> !path.startsWith(files.path("")))
                    .sorted()
                    .toList();
        }
        try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(new FileOutputStream(file())), "UTF-8")) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            add(tar, PodScripts.SOLVE, solve);
            add(tar, PodScripts.COLLECT, collect);
            begin(tar, "home/", 0, RUNNABLE);
            tar.closeArchiveEntry();
            for (Path path : staged) {
                String name = Path.of("run").resolve(folder.relativize(path)).toString();
                if (Files.isDirectory(path)) {
                    begin(tar, name + "/", 0, RUNNABLE);
                } else {
                    begin(tar, name, Files.size(path), Files.isExecutable(path) ? RUNNABLE : PLAIN);
                    copy(path, tar);
                }
                tar.closeArchiveEntry();
            }
        }
        requireSmall();
    }

    /** Stops at the limit, so that a mesh of gigabytes is refused at once. */
    private void copy(Path path, OutputStream tar) throws IOException, Outage {
        try (var in = Files.newInputStream(path)) {
            for (byte[] block = in.readNBytes(PART_BYTES); block.length > 0; block = in.readNBytes(PART_BYTES)) {
                tar.write(block);
                requireSmall();
            }
        }
    }

    private void requireSmall() throws Outage {
        if (parts() > MOST_PARTS) {
            throw new Outage(
                    "its files are more than " + MOST_PARTS + " MB when packed, which is the most that a Job is"
                            + " sent. Put the large ones in the image, or on a volume that the launcher's podTemplate names");
        }
    }

    private static void add(TarArchiveOutputStream tar, String name, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        begin(tar, name, bytes.length, PLAIN);
        tar.write(bytes);
        tar.closeArchiveEntry();
    }

    private static void begin(TarArchiveOutputStream tar, String name, long size, int mode) throws IOException {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(size);
        entry.setMode(mode);
        entry.setModTime(DATE.toEpochMilli());
        tar.putArchiveEntry(entry);
    }

    /** How many Secrets it needs. */
    int parts() {
        return (int) ((file().length() + PART_BYTES - 1) / PART_BYTES);
    }

    /** One of so many equal parts, counted from 0. */
    byte[] part(int index, int count) throws IOException {
        try (RandomAccessFile in = new RandomAccessFile(file(), "r")) {
            long from = in.length() * index / count;
            byte[] bytes = new byte[(int) (in.length() * (index + 1) / count - from)];
            in.seek(from);
            in.readFully(bytes);
            return bytes;
        }
    }
}
