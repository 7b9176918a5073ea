package io.sysrel.orchestrator.study;

import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.model.ModelDefinition;
import io.sysrel.protocol.result.StudyStatus;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a message means for a study. A repeated, late or foreign message means nothing, so delivery may repeat. */
public final class Replies {
    /** A worker's error is cut here, so that it cannot swell the journal and every progress record. */
    private static final int LONGEST_ERROR = 4_000;

    private Replies() {}

    /** The event that the message causes at this time, if any. */
    public static Optional<Event> accept(Study study, Message message, long now) {
        if (message instanceof Evaluation reply) {
            // A run that ends after its study is still worth keeping.
            return study.job(reply.evaluationId()).filter(Job::open).flatMap(job -> evaluation(study, job, reply, now));
        }
        if (message instanceof Command.Cancel && study.finish().isEmpty()) {
            return Optional.of(
                    new Event.Finished(StudyStatus.CANCELLED, List.of("The study was cancelled before its end.")));
        }
        if (message instanceof Step step && study.iterating() && step.iteration() == study.iteration()) {
            if (step instanceof Step.CandidatesScored scored) {
                return Optional.of(new Event.Iterated(scored.scored()));
            }
            if (step instanceof Step.Failed failed) {
                return Optional.of(Rules.failed(brief(failed.error())));
            }
        }
        return Optional.empty();
    }

    private static Optional<Event> evaluation(Study study, Job job, Evaluation reply, long now) {
        ModelDefinition model = study.models().definition(job.run().model());
        if (reply instanceof Evaluation.Completed completed) {
            String version = Objects.requireNonNullElse(completed.modelVersion(), ModelDefinition.DEFAULT_VERSION);
            return version.equals(model.version())
                    ? Optional.of(outputs(job, model.outputNames(), completed).after(completed.seconds()))
                    : refusal(job, null, otherVersion(version, model), now);
        }
        if (reply instanceof Evaluation.Failed failed) {
            String version = failed.modelVersion();
            return version == null || version.equals(model.version())
                    ? Optional.of(failure(job, failed))
                    : refusal(job, null, otherVersion(version, model), now);
        }
        if (reply instanceof Evaluation.Refused refused) {
            return refusal(job, refused.attempt(), "a worker refused it: " + brief(refused.error()), now);
        }
        return Optional.empty();
    }

    private static Event.Answered failure(Job job, Evaluation.Failed failed) {
        return failed.lost()
                ? Event.Answered.lost(job.id(), brief(failed.error()))
                : Event.Answered.crashed(job.id(), brief(failed.error()), digest(failed.modelDigest()))
                        .after(failed.seconds());
    }

    private static Event.Answered outputs(Job job, List<String> names, Evaluation.Completed answer) {
        String digest = digest(answer.modelDigest());
        Map<String, Double> given = Objects.requireNonNullElse(answer.outputs(), Map.of());
        return answer.fault(names)
                .map(fault -> Event.Answered.crashed(job.id(), fault, digest))
                .orElseGet(() -> Event.Answered.completed(
                        job.id(),
                        names.stream()
                                .mapToDouble(name -> Objects.requireNonNull(given.get(name)))
                                .toArray(),
                        digest));
    }

    private static Optional<Event> refusal(Job job, @Nullable Integer attempt, String reason, long now) {
        // Without an attempt's number, a refusal that comes while the job waits to be resent is a repeat.
        boolean current = attempt == null ? job.receipt() != null || now >= job.since() : attempt == job.attempt();
        return current ? Optional.of(new Event.Retried(job.id(), false, reason)) : Optional.empty();
    }

    private static String otherVersion(String version, ModelDefinition model) {
        return "a worker answered with version " + brief(version) + ", and the study needs version " + model.version();
    }

    private static @Nullable String digest(@Nullable String given) {
        return given == null ? null : given.substring(0, Math.min(given.length(), Limits.NAME_LENGTH));
    }

    private static String brief(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return "no reason was given";
        }
        return text.length() <= LONGEST_ERROR ? text : text.substring(0, LONGEST_ERROR) + "...";
    }
}
