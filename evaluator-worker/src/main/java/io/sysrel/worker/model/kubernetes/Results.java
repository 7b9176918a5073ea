package io.sysrel.worker.model.kubernetes;

import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.launch.Ending;
import io.sysrel.worker.model.launch.RunFiles;
import io.sysrel.worker.model.run.RunFailure;
import java.io.BufferedReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Base64;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/**
 * Reads the log of a pod's last container into the run's working folder. The log has headings such as
 * {@code sysrel status 0}, and under two of them an archive in Base64, whose checksum is that of gzip.
 */
final class Results {
    private static final String HEADING = "sysrel ";
    private static final String STATUS = "status ";
    private static final String RESULTS = "results";
    private static final String OTHERS = "others";

    /** What a foreign image packed must not fill this machine's disk. */
    private static final long MOST_UNPACKED_BYTES = 1L << 30;

    private final RunFiles files;
    private final Set<String> headings = new HashSet<>();

    private Results(RunFiles files) {
        this.files = files;
    }

    /** Takes in a log. Its archives are kept on the disk, since many runs may end together. */
    static Results read(InputStream log, RunFiles files) throws IOException {
        Results results = new Results(files);
        BufferedReader lines = new BufferedReader(new InputStreamReader(log, StandardCharsets.US_ASCII));
        String section = "";
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            boolean heading = line.startsWith(HEADING);
            if (heading) {
                section = line.substring(HEADING.length());
                results.headings.add(section);
            }
            if (section.equals(RESULTS) || section.equals(OTHERS)) {
                try (OutputStream out = new FileOutputStream(results.archive(section), !heading)) {
                    out.write(heading ? new byte[0] : Base64.getDecoder().decode(line));
                } catch (IllegalArgumentException e) {
                    throw new IOException("its log has the line " + RunFailure.quote(line), e);
                }
            }
        }
        return results;
    }

    private File archive(String section) {
        return files.path(section + ".tgz").toFile();
    }

    private Optional<RunFiles.Status> status() {
        return headings.stream()
                .filter(heading -> heading.startsWith(STATUS))
                .findFirst()
                .flatMap(heading -> RunFiles.Status.parse(heading.substring(STATUS.length()) + "\n"));
    }

    /**
     * Puts the files in place, and says how the run ended.
     *
     * @throws IOException if the log was cut or damaged
     */
    Ending unpack(CommandModel model) throws IOException {
        RunFiles.Status status = status().filter(found -> headings.contains("end"))
                .orElseThrow(() -> new IOException("the log of its last container is incomplete"));
        for (String result : model.resultFiles()) {
            // A file that was sent in, and that the run has removed, would pass for its result.
            Files.deleteIfExists(files.folder().path().resolve(result));
        }
        if (headings.contains(OTHERS)) {
            extract(archive(OTHERS));
        }
        if (headings.contains(RESULTS)) {
            extract(archive(RESULTS));
        }
        if (headings.contains("timed-out")) {
            Double timeout = model.timeout();
            return new Ending.OverLimit(
                    timeout == null
                            ? "timed out"
                            : String.valueOf(RunFailure.timedOut(timeout).getMessage()));
        }
        if (status.stopped()) {
            return new Ending.Lost("it was stopped by a signal from outside", true);
        }
        if (headings.contains("too-large") && !failsWhateverItWrote(model, status.code())) {
            return new Ending.Lost(
                    "the files that its outputs are read from are more than " + (PodScripts.MOST_RESULT_BYTES >> 20)
                            + " MiB when packed, which is the most that a Job can send back. Have the command write"
                            + " what is needed to a smaller file",
                    false);
        }
        return new Ending.Exited(status.code());
    }

    /** A solver that diverges may fill its listing. As an outage, that would stop its study again at every resume. */
    private static boolean failsWhateverItWrote(CommandModel model, int status) {
        return model.okStatus().isEmpty()
                ? status != 0 && model.protocol() != CommandModel.Protocol.DAKOTA
                : !model.okStatus().contains(status);
    }

    private void extract(File archive) throws IOException {
        long total = 0;
        try (InputStream packed = new GZIPInputStream(new FileInputStream(archive));
                var tar = new TarArchiveInputStream(packed, "UTF-8")) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path target = inside(entry.getName());
                Path source = entry.isLink() ? inside(entry.getLinkName()) : null;
                total += source == null ? entry.getRealSize() : Files.size(source);
                if (total > MOST_UNPACKED_BYTES) {
                    throw new IOException("its files are more than " + (MOST_UNPACKED_BYTES >> 30) + " GiB");
                }
                Files.createDirectories(target.getParent());
                if (source != null) {
                    Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
                } else if (!entry.isDirectory() && !entry.isSymbolicLink()) {
                    Files.copy(tar, target, StandardCopyOption.REPLACE_EXISTING);
                }
            }
            // The checksum is compared only at the very end.
            packed.transferTo(OutputStream.nullOutputStream());
        }
        Files.delete(archive.toPath());
    }

    private Path inside(String name) throws IOException {
        Path folder = files.folder().path().normalize();
        try {
            Path path = folder.resolve(name).normalize();
            if (path.startsWith(folder)
                    && !path.equals(folder)
                    && !path.startsWith(files.path("").normalize())) {
                return path;
            }
        } catch (InvalidPathException e) {
            // It is refused below.
        }
        throw new IOException(
                "it sent the file " + RunFailure.quote(name) + ", which is not one of its working folder");
    }
}
