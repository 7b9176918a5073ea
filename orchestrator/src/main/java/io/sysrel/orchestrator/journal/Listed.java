package io.sysrel.orchestrator.journal;

import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.StudySummary;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** A study in the list of all: whole while its owner has work to do, and afterwards only as much as the list shows. */
public sealed interface Listed {
    Place place();

    StudyStatus status();

    @Nullable
    String submittedBy();

    /** The number of its journal entries. */
    int length();

    /** Where a study stands in the list, the newest first. It outlasts the study, so that a page can begin after it. */
    record Place(long startedAt, String id) {
        public static final Comparator<Place> NEWEST_FIRST =
                Comparator.comparingLong(Place::startedAt).reversed().thenComparing(Place::id);
    }

    /** A study that is held in memory. */
    record Whole(Study study) implements Listed {
        @Override
        public Place place() {
            return new Place(study.startedAt(), study.id());
        }

        @Override
        public StudyStatus status() {
            return study.status();
        }

        @Override
        public @Nullable String submittedBy() {
            return study.submittedBy();
        }

        @Override
        public int length() {
            return study.length();
        }
    }

    /**
     * A study that is left to the {@link Archive}.
     *
     * @param result as compressed JSON, which is a kilobyte or two
     */
    record Shelved(
            Place place, StudyStatus status, @Nullable String submittedBy, int length, int budget, byte[] result)
            implements Listed {
        static Shelved of(Study study) {
            var packed = new ByteArrayOutputStream();
            try (OutputStream out = new DeflaterOutputStream(packed)) {
                out.write(Json.bytes(Results.result(study)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return new Shelved(
                    new Whole(study).place(),
                    study.status(),
                    study.submittedBy(),
                    study.length(),
                    study.budget(),
                    packed.toByteArray());
        }

        public StudySummary summary() {
            try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(result))) {
                return new StudySummary(
                        place.id(),
                        Json.read(in.readAllBytes(), Result.class),
                        place.startedAt(),
                        submittedBy,
                        budget,
                        "",
                        List.of());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
