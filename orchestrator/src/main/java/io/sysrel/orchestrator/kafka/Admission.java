package io.sysrel.orchestrator.kafka;

import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.model.RemoteModel;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Parts;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The one way in for a new study, over HTTP or Kafka. Its problem is untrusted. */
@Singleton
public final class Admission {
    /** 64 bits: a clash is unlikely among fewer than a hundred million studies. */
    private static final int ID_DIGITS = 16;

    /** A request goes whole to one worker, so it cannot be split; this leaves room for its inputs. */
    private static final int LARGEST_DEFINITION = Parts.LARGEST_VALUE - 100_000;

    private final Cluster cluster;
    private final KafkaJournal journal;

    /** An id that is taken. */
    public static final class ConflictException extends RuntimeException {
        private static final long serialVersionUID = 1;

        ConflictException(String id, String remark) {
            super("This Idempotency-Key or id already started study " + id + ", " + remark + ".");
        }
    }

    Admission(Cluster cluster, KafkaJournal journal) {
        this.cluster = cluster;
        this.journal = journal;
    }

    /**
     * The id for an idempotency key, the same on every replica; a fresh one if there is no key. Each submitter has keys
     * of their own: neither a name nor a header can hold the line break that joins the two.
     */
    public static String idFor(@Nullable String key, @Nullable String submitter) {
        String scope = submitter == null ? "" : submitter + "\n";
        UUID uuid = key == null || key.isBlank()
                ? UUID.randomUUID()
                : UUID.nameUUIDFromBytes((scope + key).getBytes(StandardCharsets.UTF_8));
        return uuid.toString().replace("-", "").substring(0, ID_DIGITS);
    }

    /** Opens the study, or finds that an earlier try did. Only a named token gives a submitter. */
    public Study admit(String id, byte[] problemFile, @Nullable String submitter) {
        if (!id.matches("[A-Za-z0-9_-]{1,64}")) {
            throw new BadInputException("A study's id has 1 to 64 letters, digits, hyphens and underscores.");
        }
        Problem problem = ProblemReader.readUntrusted(problemFile, List.of());
        Event.Opened opened = Rules.open(problem).by(submitter);
        prepareTopics(problem);
        journal.append(new Entry(id, 0, System.currentTimeMillis(), opened));
        Study study = journal.study(id)
                .filter(found -> !found.deleted())
                .orElseThrow(() -> new ConflictException(id, "which has been deleted"));
        if (!Json.same(study.problem(), opened.problem())) {
            throw new ConflictException(id, "of another problem");
        }
        return study;
    }

    /** Makes the request topics of the problem's external models, and refuses a model that no topic can carry. */
    void prepareTopics(Problem problem) {
        problem.models().forEach((name, model) -> prepare(problem, name, model));
    }

    private void prepare(Problem problem, String name, ModelDefinition model) {
        RemoteModel remote = model.remote().orElse(null);
        if (remote != null) {
            try {
                cluster.createRequestTopic(cluster.topics().requests(name), remote.servedBySysrel());
            } catch (IllegalArgumentException e) {
                throw new BadInputException("problem", 0, "models", String.valueOf(e.getMessage()), e);
            }
        } else if (Json.bytes(problem.builtIn(name)).length > LARGEST_DEFINITION) {
            throw new BadInputException(
                    "problem",
                    0,
                    "models." + name,
                    "is over " + LARGEST_DEFINITION
                            + " bytes as JSON, too large for a Kafka request; use `sysrel run`");
        }
    }
}
