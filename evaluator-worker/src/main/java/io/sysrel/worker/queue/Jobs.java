package io.sysrel.worker.queue;

import io.sysrel.protocol.argument.ArgumentValue;
import io.sysrel.protocol.coupling.BatchJob;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.RunId;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** The jobs of one worker. A request that comes again joins its running job, or gets the answer already found. */
final class Jobs {
    private static final System.Logger LOG = System.getLogger(Jobs.class.getName());
    private static final int REMEMBERED_ANSWERS = 2_000;

    /** A run that is killed along with its worker this often is taken to be the cause, and is given up. */
    private static final int MOST_DEATHS = 3;

    /** A worker that starts hears of every study that was ever cancelled, and sweeps this many at a time. */
    private static final int MOST_SWEPT = 100;

    private final String workerId;
    private final EvaluationHandler handler;
    private final Publisher publisher;
    private final HandleFiles handles;
    private final Set<String> cancelledStudies = new HashSet<>();
    private final Set<String> unswept = new HashSet<>();

    /** The latest attempt at each job that has not yet been answered. */
    private final Map<Key, Evaluation.Requested> unfinished = new HashMap<>();

    private final Map<Evaluation.Requested, Simulation> simulating = new HashMap<>();
    private final Map<Key, Evaluation> answers = new LinkedHashMap<>();
    private volatile boolean draining;

    private record Simulation(Thread thread, Custody custody) {}

    private record Key(String studyId, String evaluationId, String model, Map<String, ArgumentValue> inputs) {
        static Key of(Evaluation.Requested request) {
            return new Key(request.studyId(), request.evaluationId(), request.model(), request.inputs());
        }
    }

    Jobs(String workerId, EvaluationHandler handler, Publisher publisher) {
        this.workerId = workerId;
        this.handler = handler;
        this.publisher = publisher;
        handles = new HandleFiles(handler.workRoot());
    }

    /** Runs the job, and calls {@code freeSlot} once its answer is stored, or at once if it is already running. */
    synchronized void start(Evaluation.Requested request, Runnable freeSlot) {
        if (unfinished.put(Key.of(request), request) == null) {
            new Thread(() -> work(request, freeSlot), "job-" + request.evaluationId()).start();
        } else {
            freeSlot.run();
        }
    }

    /** Stops the study's jobs, and any runs of it that a dead worker has left in the work folder. */
    void cancel(String studyId) {
        List<Evaluation.Requested> own;
        synchronized (this) {
            own = List.copyOf(unfinished.values());
            cancelledStudies.add(studyId);
            unswept.add(studyId);
            simulating.forEach((request, simulation) -> {
                if (request.studyId().equals(studyId)) {
                    simulation.thread().interrupt();
                }
            });
        }
        handles.removeAll(studyId, handler.externalModels(), own)
                .forEach(left -> handler.abandon(Objects.requireNonNull(left.model()), left.handle()));
    }

    /** Ends the runs of cancelled studies that a dead worker has left on a cluster. If that fails, the next call tries again. */
    void sweep() {
        Set<String> studies;
        synchronized (this) {
            // A run that is still being submitted would escape.
            Set<String> busy = unfinished.keySet().stream().map(Key::studyId).collect(Collectors.toSet());
            studies = unswept.stream()
                    .filter(study -> !busy.contains(study))
                    .limit(MOST_SWEPT)
                    .collect(Collectors.toSet());
        }
        if (!studies.isEmpty() && handler.sweep(studies)) {
            synchronized (this) {
                unswept.removeAll(studies);
            }
        }
    }

    /** Says that the worker has been told to end. */
    synchronized void drain() {
        draining = true;
        simulating.values().forEach(simulation -> simulation.custody().leave());
    }

    synchronized void awaitAll() throws InterruptedException {
        while (!unfinished.isEmpty()) {
            wait();
        }
    }

    void beat() {
        Map<Evaluation.Requested, Simulation> running;
        synchronized (this) {
            running = Map.copyOf(simulating);
        }
        running.forEach((request, simulation) -> beat(request, simulation.custody()));
    }

    private void beat(Evaluation.Requested request, Custody custody) {
        publisher.signal(new Evaluation.Running(
                request.studyId(),
                request.evaluationId(),
                latestAttempt(request),
                workerId,
                custody.waiting().orElse(null)));
    }

    private synchronized int latestAttempt(Evaluation.Requested request) {
        return unfinished.getOrDefault(Key.of(request), request).attempt();
    }

    private void work(Evaluation.Requested request, Runnable freeSlot) {
        try {
            Optional<HandleFiles.Stored> stored = handles.find(request);
            Optional<RunHandle> earlier = stored.map(HandleFiles.Stored::handle);
            int deaths = stored.map(found -> deaths(request, found)).orElse(0);
            Custody custody = new Custody(
                    RunId.of(request.studyId(), request),
                    earlier.orElse(null),
                    handle -> handles.store(request, handle, deaths));
            Evaluation answer = deaths < MOST_DEATHS ? answer(request, custody) : givenUp(request, deaths);
            if (answer == null) {
                earlier.ifPresent(run -> handler.abandon(request.model(), run));
            } else {
                publish(asSent(request, answer, custody));
            }
            // After an outage the run may still be going, and the next attempt should find it.
            if (!(answer instanceof Evaluation.Refused)) {
                handles.remove(request);
            }
            custody.answerIsStored();
        } finally {
            synchronized (this) {
                unfinished.remove(Key.of(request));
                notifyAll();
            }
            freeSlot.run();
        }
    }

    /** How often runs for this request have been killed along with their worker, the latest included. */
    private int deaths(Evaluation.Requested request, HandleFiles.Stored stored) {
        int before = Objects.requireNonNullElse(stored.deaths(), 0);
        if (!handler.diedUnwatched(request.model(), stored.handle())) {
            return before;
        }
        LOG.log(
                Level.WARNING,
                name(request) + " was killed along with its worker, as happens when a container runs out of memory."
                        + " That is death " + (before + 1) + " of the " + MOST_DEATHS + " at which it is given up.");
        return before + 1;
    }

    private static Evaluation givenUp(Evaluation.Requested request, int deaths) {
        String error = "it was killed along with its worker " + deaths + " times, probably for lack of memory";
        return new Evaluation.Failed(request.studyId(), request.evaluationId(), null, null, error, null, true);
    }

    private Evaluation asSent(Evaluation.Requested request, Evaluation answer, Custody custody) {
        // The signal that stops a worker may have reached a simulator on its machine, which is no crash of the model.
        boolean local = custody.latest().stream().allMatch(run -> run.launcher().equals(BatchJob.LOCAL));
        if (answer instanceof Evaluation.Failed && draining && local) {
            return refusal(request, "its run ended while the worker was being stopped");
        }
        return answer instanceof Evaluation.Refused refused ? refusal(request, refused.error()) : answer;
    }

    /** Has a request that was accepted, but is not to be run here, sent again. */
    void refuse(Evaluation.Requested request, String reason) {
        synchronized (this) {
            if (unfinished.replace(Key.of(request), request) != null) {
                return;
            }
        }
        publish(refusal(request, reason));
    }

    /** The orchestrator heeds a refusal only of the latest attempt. */
    private Evaluation refusal(Evaluation.Requested request, @Nullable String reason) {
        return new Evaluation.Refused(request.studyId(), request.evaluationId(), latestAttempt(request), reason);
    }

    private void publish(Evaluation answer) {
        Retry.untilDone("publish a result", () -> publisher.publish(answer));
    }

    /** Null if the study is cancelled. */
    private @Nullable Evaluation answer(Evaluation.Requested request, Custody custody) {
        Key key = Key.of(request);
        synchronized (this) {
            if (cancelledStudies.contains(request.studyId()) || answers.containsKey(key)) {
                return answers.get(key);
            }
            simulating.put(request, new Simulation(Thread.currentThread(), custody));
            if (draining) {
                custody.leave();
            }
        }
        try {
            beat(request, custody);
            Evaluation answer = handler.answer(request, custody);
            log(request, answer);
            if (!(answer instanceof Evaluation.Refused)) {
                remember(key, answer);
            }
            return answer;
        } catch (InterruptedException | InterruptException cancelled) {
            return null;
        } finally {
            synchronized (this) {
                simulating.remove(request);
                // A cancellation that came too late must not stop the finished run from being published.
                var unused = Thread.interrupted();
            }
        }
    }

    private synchronized void remember(Key key, Evaluation answer) {
        answers.put(key, answer);
        if (answers.size() > REMEMBERED_ANSWERS) {
            answers.remove(answers.keySet().iterator().next());
        }
    }

    private static String name(Evaluation.Requested request) {
        return request.model() + " " + request.studyId() + "/" + request.evaluationId();
    }

    private static void log(Evaluation.Requested request, Evaluation answer) {
        String job = name(request);
        if (answer instanceof Evaluation.Failed failed) {
            LOG.log(Level.WARNING, job + " failed: " + failed.error());
        } else if (answer instanceof Evaluation.Refused refused) {
            LOG.log(Level.WARNING, job + " refused: " + refused.error());
        } else {
            LOG.log(request.definition() == null ? Level.INFO : Level.DEBUG, job + " completed");
        }
    }
}
