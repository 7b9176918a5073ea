package io.sysrel.orchestrator.drive;

import io.sysrel.orchestrator.study.Job;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.message.Evaluation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What this process has lately heard from workers. It is never journalled: live workers soon say it all again. */
public final class Heartbeats {
    /** A job heard from within this time shows as running. Our workers beat every five seconds. */
    private static final long RUNNING_MILLIS = 30_000;

    private final Map<Key, Heard> jobs = new ConcurrentHashMap<>();
    private final Map<String, Long> lastAnswers = new ConcurrentHashMap<>();
    private volatile Listening listening = new Listening(0, Long.MAX_VALUE);

    private record Key(String studyId, String evaluationId) {}

    /** The span of time from which every message of the workers has been read. */
    record Listening(long since, long until) {}

    /**
     * The signs of one attempt's life.
     *
     * @param answer its answer, if that has been seen but not yet journalled
     * @param workerId of the last heartbeat, if that told
     * @param waiting why its run waited for a cluster then, if it did
     */
    record Heard(
            int attempt,
            long first,
            long last,
            @Nullable Evaluation answer,
            @Nullable String workerId,
            @Nullable String waiting) {}

    /** Notes a worker's message about one of the study's jobs. */
    public void hear(Study study, Evaluation message, long now) {
        study.job(message.evaluationId()).ifPresent(job -> {
            boolean running = message instanceof Evaluation.Running;
            if (!running) {
                lastAnswers.put(job.run().model(), now);
            }
            if (job.open()) {
                Optional<Heard> before = of(study, job);
                long first = before.map(Heard::first).orElse(now);
                if (message instanceof Evaluation.Completed || message instanceof Evaluation.Failed) {
                    jobs.put(
                            new Key(study.id(), job.id()),
                            new Heard(
                                    job.attempt(),
                                    first,
                                    now,
                                    message,
                                    before.map(Heard::workerId).orElse(null),
                                    null));
                } else if (message instanceof Evaluation.Running beat
                        && before.map(Heard::answer).isEmpty()) {
                    // A job's last heartbeat can come after its answer, and must not hide it.
                    jobs.put(
                            new Key(study.id(), job.id()),
                            new Heard(job.attempt(), first, now, null, beat.workerId(), beat.waiting()));
                }
            }
        });
    }

    /** Says that this process may have missed messages until now, so that no silence before it counts. */
    public synchronized void deafUntil(long now) {
        listening = new Listening(now, listening.until());
    }

    /** Says that all that was sent before this time has been heard. Once this is used, no later silence counts. */
    public synchronized void caughtUpTo(long time) {
        listening = new Listening(listening.since(), time);
    }

    /** Forgets the jobs that are no longer open. */
    public void prune(Function<String, Optional<Study>> studies) {
        jobs.keySet()
                .removeIf(key -> studies.apply(key.studyId())
                        .filter(study -> study.finish().isEmpty())
                        .flatMap(study -> study.job(key.evaluationId()))
                        .filter(Job::open)
                        .isEmpty());
    }

    /** How many jobs of these studies show as running, by the id of their worker. */
    public Map<String, Long> runningByWorker(List<Study> studies, long now) {
        return studies.stream()
                .filter(study -> study.finish().isEmpty())
                .flatMap(study -> study.openJobs().stream()
                        .filter(job -> running(study, job, now))
                        .flatMap(job -> of(study, job).map(Heard::workerId).stream()))
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
    }

    boolean running(Study study, Job job, long now) {
        return of(study, job)
                .filter(heard -> now - heard.last() < RUNNING_MILLIS)
                .isPresent();
    }

    Optional<Heard> of(Study study, Job job) {
        return Optional.ofNullable(jobs.get(new Key(study.id(), job.id())))
                .filter(heard -> heard.attempt() == job.attempt());
    }

    /** When any worker last answered for this model; 0 if none has. */
    long lastAnswer(String model) {
        return lastAnswers.getOrDefault(model, 0L);
    }

    Listening listening() {
        return listening;
    }
}
