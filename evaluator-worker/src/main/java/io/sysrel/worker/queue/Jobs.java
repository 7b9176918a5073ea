package io.sysrel.worker.queue;

import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Custody;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** The jobs of one worker. A request that comes again joins its running job, or gets the answer already found. */
final class Jobs {
    private static final System.Logger LOG = System.getLogger(Jobs.class.getName());
    private static final int REMEMBERED_ANSWERS = 2_000;

    private final String workerId;
    private final EvaluationHandler handler;
    private final Publisher publisher;
    private final HandleFiles handles;
    private final Set<String> cancelledStudies = new HashSet<>();
    private final Map<Key, CompletableFuture<Boolean>> unfinished = new HashMap<>();
    private final Map<Evaluation.Requested, Thread> simulating = new HashMap<>();
    private final Map<Key, Evaluation> answers = new LinkedHashMap<>();
    private volatile boolean draining;

    private record Key(String studyId, String evaluationId, String model, Map<String, Double> inputs) {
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

    /** Completes with true once the request needs no more work, and with false if another worker should take it. */
    synchronized CompletableFuture<Boolean> start(Evaluation.Requested request) {
        return unfinished.computeIfAbsent(Key.of(request), key -> {
            var done = new CompletableFuture<Boolean>();
            new Thread(() -> work(request, done), "job-" + request.evaluationId()).start();
            return done;
        });
    }

    synchronized void cancel(String studyId) {
        cancelledStudies.add(studyId);
        simulating.forEach((request, thread) -> {
            if (request.studyId().equals(studyId)) {
                thread.interrupt();
            }
        });
    }

    void drain() {
        draining = true;
    }

    boolean draining() {
        return draining;
    }

    void beat() {
        List<Evaluation.Requested> running;
        synchronized (this) {
            running = List.copyOf(simulating.keySet());
        }
        running.forEach(this::beat);
    }

    private void beat(Evaluation.Requested request) {
        publisher.signal(
                new Evaluation.Running(request.studyId(), request.evaluationId(), request.attempt(), workerId));
    }

    private void work(Evaluation.Requested request, CompletableFuture<Boolean> done) {
        boolean settled = false;
        try {
            Optional<RunHandle> earlier = handles.find(request);
            Custody custody = new Custody(earlier.orElse(null), handle -> handles.store(request, handle));
            Evaluation answer = answer(request, custody);
            if (answer == null) {
                earlier.ifPresent(run -> handler.abandon(request.model(), run));
            }
            // The signal that stops a worker may have reached its simulator too, and that is no crash of the model.
            boolean doubtful = answer instanceof Evaluation.Failed && draining;
            if (answer != null && !doubtful) {
                Retry.untilDone("publish a result", () -> publisher.publish(answer));
            }
            // After an outage the run may still be going, and the next attempt should find it.
            if (!(answer instanceof Evaluation.Refused)) {
                handles.remove(request);
            }
            custody.answerIsStored();
            settled = !doubtful;
        } finally {
            synchronized (this) {
                unfinished.remove(Key.of(request));
            }
            done.complete(settled);
        }
    }

    /** Null if the study is cancelled. */
    private @Nullable Evaluation answer(Evaluation.Requested request, Custody custody) {
        Key key = Key.of(request);
        synchronized (this) {
            if (cancelledStudies.contains(request.studyId()) || answers.containsKey(key)) {
                return answers.get(key);
            }
            simulating.put(request, Thread.currentThread());
        }
        try {
            beat(request);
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

    private static void log(Evaluation.Requested request, Evaluation answer) {
        String job = request.model() + " " + request.studyId() + "/" + request.evaluationId();
        if (answer instanceof Evaluation.Failed failed) {
            LOG.log(Level.WARNING, job + " failed: " + failed.error());
        } else if (answer instanceof Evaluation.Refused refused) {
            LOG.log(Level.WARNING, job + " refused: " + refused.error());
        } else {
            LOG.log(request.definition() == null ? Level.INFO : Level.DEBUG, job + " completed");
        }
    }
}
