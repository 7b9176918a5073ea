package io.sysrel.transport;

import io.sysrel.protocol.message.Command;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Progress;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.message.StepAttempt;
import io.sysrel.protocol.message.StudyCancelled;
import io.sysrel.protocol.message.WorkerStatus;
import java.time.Duration;
import java.util.Map;

/** The fixed topics. Each external model has one more, named after {@link #REQUESTS}. */
public enum Topic {
    /** Its partitions also decide which orchestrator owns a study. */
    COMMANDS("studies.commands", true, Duration.ofDays(7)),
    JOURNAL("studies.journal", true, Duration.ofMillis(-1)),
    STARTED("iterations.started", true, Duration.ofHours(6)),
    FITTED("surrogates.fitted", true, Duration.ofHours(6)),
    FOUND("candidates.found", true, Duration.ofHours(6)),
    SCORED("candidates.scored", true, Duration.ofDays(7)),
    ATTEMPTS("steps.attempts", false, Duration.ofDays(1)),
    /** One partition, since a share group gives each member only some of several, and jobs would wait needlessly. */
    REQUESTS("evaluations.requests", false, Duration.ofDays(30)),
    RESULTS("evaluations.results", true, Duration.ofDays(30)),
    /** Kept as long as requests are, so that a cancelled study's queued jobs never start. */
    CONTROL("control", false, Duration.ofDays(30)),
    WORKERS("workers", false, Duration.ofHours(1)),
    PROGRESS("progress", false, Duration.ofDays(30)),
    DEAD_LETTERS("dead-letters", false, Duration.ofDays(30));

    private final String suffix;
    private final boolean partitioned;
    private final long retentionMillis;

    Topic(String suffix, boolean partitioned, Duration retention) {
        this.suffix = suffix;
        this.partitioned = partitioned;
        this.retentionMillis = retention.toMillis();
    }

    /** The name without the installation's prefix. */
    public String suffix() {
        return suffix;
    }

    /** Whether work on it is spread over replicas; the others have one partition. */
    public boolean partitioned() {
        return partitioned;
    }

    /** Retention by time alone: a broker-wide limit on size must not eat a journal or a queued job. */
    public Map<String, String> config() {
        return Map.of(
                "retention.ms", Long.toString(retentionMillis), "retention.bytes", "-1", "cleanup.policy", "delete");
    }

    static Topic of(Message message) {
        if (message instanceof Evaluation) {
            return message instanceof Evaluation.Requested ? REQUESTS : RESULTS;
        } else if (message instanceof Step.IterationStarted) {
            return STARTED;
        } else if (message instanceof Step.SurrogatesFitted) {
            return FITTED;
        } else if (message instanceof Step.CandidatesFound) {
            return FOUND;
        } else if (message instanceof Step) {
            return SCORED;
        } else if (message instanceof StepAttempt) {
            return ATTEMPTS;
        } else if (message instanceof Command) {
            return COMMANDS;
        } else if (message instanceof StudyCancelled) {
            return CONTROL;
        } else if (message instanceof WorkerStatus) {
            return WORKERS;
        } else if (message instanceof Progress) {
            return PROGRESS;
        }
        throw new IllegalArgumentException("no topic takes " + message.getClass());
    }
}
