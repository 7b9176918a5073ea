package io.sysrel.worker.queue;

import io.sysrel.protocol.format.FieldsRequired;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.model.CommandSources;
import io.sysrel.worker.model.run.RunId;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A worker's journal of the runs that it has launched, one file for each. A dead worker's job is sent again, and a
 * worker with the same work folder finds the run there.
 */
record HandleFiles(Path workRoot) {

    /**
     * What a file holds. Those of the first release name no study or model.
     *
     * @param deaths how many earlier runs for this evaluation were killed along with their worker
     */
    @FieldsRequired
    record Stored(
            int formatVersion,
            RunHandle handle,
            @Nullable String studyId,
            @Nullable String model,
            @Nullable Integer deaths) {}

    private Path folder() {
        return workRoot.resolve(CommandSources.OWN_PREFIX + "handles");
    }

    /** Every attempt at an evaluation has the same file, and any other run another. */
    private Path file(Evaluation.Requested request) {
        return folder().resolve(RunId.of(request.studyId(), request).key() + ".json");
    }

    Optional<Stored> find(Evaluation.Requested request) {
        return request.definition() == null ? read(file(request).toFile()) : Optional.empty();
    }

    /** Removes the files of a study's runs of these models, except those of some requests, and gives what they held. */
    List<Stored> removeAll(String studyId, List<String> models, List<Evaluation.Requested> except) {
        List<Path> kept = except.stream().map(this::file).toList();
        List<Stored> removed = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(folder().toFile().listFiles(), new File[0])) {
            read(file)
                    .filter(stored -> studyId.equals(stored.studyId())
                            && models.stream().anyMatch(model -> model.equals(stored.model())))
                    .filter(stored -> !kept.contains(file.toPath()) && file.delete())
                    .ifPresent(removed::add);
        }
        return removed;
    }

    private static Optional<Stored> read(File file) {
        try (InputStream in = new FileInputStream(file)) {
            return Optional.of(Json.readVersioned(in.readAllBytes(), Stored.class));
        } catch (IOException | UnreadableException none) {
            // A file that is cut short was being written, and its run had not been started.
            return Optional.empty();
        }
    }

    void store(Evaluation.Requested request, RunHandle handle, int deaths) {
        Path file = file(request);
        try {
            Files.createDirectories(file.getParent());
            Files.write(
                    file,
                    Json.bytes(new Stored(Json.FORMAT_VERSION, handle, request.studyId(), request.model(), deaths)),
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
