package io.sysrel.worker.queue;

import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.format.FieldsRequired;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.problem.CommandSources;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A worker's journal of the runs that it has launched, one file for each. The broker hands a dead worker's job to
 * another, and one with the same work folder finds the run there.
 */
record HandleFiles(Path workRoot) {

    /** What a file holds. */
    @FieldsRequired
    record Stored(int formatVersion, RunHandle handle) {}

    /** Every attempt at an evaluation has the same file, and any other run another. */
    private Path file(Evaluation.Requested request) {
        String key = new Digest()
                .add(
                        request.studyId(),
                        request.evaluationId(),
                        request.model(),
                        request.modelVersion(),
                        request.modelDigest(),
                        new TreeMap<>(request.inputs()))
                .hex();
        return workRoot.resolve(CommandSources.OWN_PREFIX + "handles").resolve(key + ".json");
    }

    Optional<RunHandle> find(Evaluation.Requested request) {
        if (request.definition() != null) {
            return Optional.empty();
        }
        try (InputStream in = new FileInputStream(file(request).toFile())) {
            return Optional.of(
                    Json.readVersioned(in.readAllBytes(), Stored.class).handle());
        } catch (IOException | UnreadableException none) {
            // A file that is cut short was being written, and its run had not been started.
            return Optional.empty();
        }
    }

    void store(Evaluation.Requested request, RunHandle handle) {
        Path file = file(request);
        try {
            Files.createDirectories(file.getParent());
            Files.write(
                    file,
                    Json.bytes(new Stored(Json.FORMAT_VERSION, handle)),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void remove(Evaluation.Requested request) {
        if (request.definition() == null) {
            var unused = file(request).toFile().delete();
        }
    }
}
