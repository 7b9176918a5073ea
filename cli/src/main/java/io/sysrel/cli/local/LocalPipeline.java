package io.sysrel.cli.local;

import io.sysrel.orchestrator.drive.Driver;
import io.sysrel.orchestrator.drive.Heartbeats;
import io.sysrel.orchestrator.drive.Outbox;
import io.sysrel.orchestrator.drive.Patience;
import io.sysrel.orchestrator.drive.Summaries;
import io.sysrel.orchestrator.journal.Journal;
import io.sysrel.orchestrator.study.Job;
import io.sysrel.orchestrator.study.Replies;
import io.sysrel.orchestrator.study.Rules;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.coupling.Digest;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.message.Evaluation;
import io.sysrel.protocol.message.Message;
import io.sysrel.protocol.message.Progress;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.sampler.SamplerHandler;
import io.sysrel.surrogate.SurrogateHandler;
import io.sysrel.worker.EvaluationHandler;
import io.sysrel.worker.model.run.Custody;
import io.sysrel.worker.model.run.RunId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries one study's messages between the handlers: steps on one thread, evaluations on a pool. */
final class LocalPipeline implements Outbox {
    private static final long STOP_SECONDS = 30;
    /** With no message, the study is still looked at this often, since a run may have become overdue. */
    private static final long LOOK_SECONDS = 1;

    private final String id;

    /** Every local study has the same id, so on a cluster it goes by this. */
    private final String alias;

    private final Journal journal;
    private final EvaluationHandler evaluator;
    private final SurrogateHandler surrogate = new SurrogateHandler();
    private final SamplerHandler sampler = new SamplerHandler();
    private final Heartbeats heartbeats = new Heartbeats();
    private final Map<Evaluation.Requested, Custody> running = new ConcurrentHashMap<>();
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    /** A daemon, since a step cannot be interrupted and a study may end during one. */
    private final ExecutorService steps = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "steps");
        thread.setDaemon(true);
        return thread;
    });

    private final ExecutorService workers;
    private final Consumer<StudySummary> observer;

    /** Why a model cannot be run. No other worker will come, so the study ends once the runs in flight have. */
    private volatile @Nullable String refusal;

    LocalPipeline(
            String id, Journal journal, EvaluationHandler evaluator, int workers, Consumer<StudySummary> observer) {
        this.observer = observer;
        this.id = id;
        this.journal = journal;
        this.evaluator = evaluator;
        this.workers = Executors.newFixedThreadPool(workers);
        long startedAt = journal.study(id).orElseThrow().startedAt();
        alias = id + "-"
                + new Digest()
                        .add(startedAt, evaluator.workRoot().toAbsolutePath().normalize())
                        .hex();
    }

    /** Runs the study to its end. */
    void run() throws InterruptedException {
        var driver = new Driver(id, journal, this, heartbeats, Patience.ENDLESS, System::currentTimeMillis);
        boolean hadEnded = study().finish().isPresent();
        try {
            driver.drive();
            while (study().finish().isEmpty()) {
                Optional.ofNullable(tasks.poll(LOOK_SECONDS, TimeUnit.SECONDS)).ifPresent(Runnable::run);
                endIfRefused();
                driver.drive();
            }
        } finally {
            stop();
        }
        // A failed study may be resumed, and would then collect the runs that have finished on a cluster.
        if (!hadEnded && !LocalRun.unfinished(study())) {
            evaluator.sweep(Set.of(alias));
        }
    }

    private void endIfRefused() {
        String reason = refusal;
        if (reason != null && running.isEmpty()) {
            Event failed = Rules.failed("The study stopped, since " + reason
                    + "\nThat is not counted as a failed run. Mend it, and carry on with `sysrel resume`.");
            journal.update(
                    id,
                    System.currentTimeMillis(),
                    study -> Optional.of(failed).filter(event -> study.finish().isEmpty()));
        }
    }

    /** Ends the running simulators and waits for them. After an outage, what an earlier process launched is left going. */
    synchronized void stop() throws InterruptedException {
        steps.shutdown();
        workers.shutdownNow();
        var unused = workers.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        for (Job job : refusal == null ? study().openJobs() : List.<Job>of()) {
            Optional.ofNullable(job.handle())
                    .ifPresent(run -> evaluator.abandon(job.run().model(), run));
        }
        evaluator.close();
    }

    Study study() {
        return journal.study(id).orElseThrow();
    }

    StudySummary summary() {
        long now = System.currentTimeMillis();
        Study study = study();
        running.forEach((request, custody) -> heartbeats.hear(study, beat(request, custody), now));
        return Summaries.of(study, heartbeats, now);
    }

    @Override
    public void publish(Message message) {
        if (message instanceof Step step) {
            submit(steps, () -> compute(step));
        } else if (message instanceof Progress) {
            observer.accept(summary());
        }
    }

    private void compute(Step step) {
        if (step instanceof Step.SurrogatesFitted fitted) {
            compute(sampler.answer(fitted));
        } else if (step instanceof Step.IterationStarted || step instanceof Step.CandidatesFound) {
            compute(surrogate.answer(step));
        } else {
            tasks.add(() -> receive(step));
        }
    }

    /** Has the work done, and then wakes the calling thread of {@link #run}, with any error. */
    private void submit(ExecutorService threads, Runnable work) {
        try {
            threads.execute(() -> {
                try {
                    work.run();
                    tasks.add(() -> {});
                } catch (RuntimeException | Error e) {
                    tasks.add(() -> {
                        throw e;
                    });
                }
            });
        } catch (RejectedExecutionException stopping) {
            // The need for it is in the journal, so `resume` has it done.
        }
    }

    @Override
    public Event.Receipt request(Evaluation.Requested request) {
        submit(workers, () -> evaluate(request));
        return new Event.Receipt(request.evaluationId(), request.attempt(), 0, 0);
    }

    @Override
    public Fate fate(Evaluation.Requested request, Event.Receipt receipt) {
        return Fate.HELD;
    }

    @Override
    public boolean carriesHeartbeats(String studyId) {
        return true;
    }

    /** The answer is in the journal before this thread takes another job, and so is each launch before it is made. */
    private void evaluate(Evaluation.Requested request) {
        Custody custody = custody(request);
        running.put(request, custody);
        heartbeats.hear(study(), beat(request, custody), System.currentTimeMillis());
        try {
            if (refusal == null && !study().mustStop()) {
                Evaluation answer = evaluator.answer(request, custody);
                if (answer instanceof Evaluation.Refused refused) {
                    refusal = refused.error();
                } else {
                    receive(answer);
                    custody.answerIsStored();
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            running.remove(request);
        }
    }

    private Evaluation.Running beat(Evaluation.Requested request, Custody custody) {
        return new Evaluation.Running(
                id,
                request.evaluationId(),
                request.attempt(),
                null,
                custody.waiting().orElse(null));
    }

    private Custody custody(Evaluation.Requested request) {
        String evaluationId = request.evaluationId();
        return new Custody(
                RunId.of(alias, request),
                study().job(evaluationId).map(Job::handle).orElse(null),
                handle -> journal.update(
                        id,
                        System.currentTimeMillis(),
                        study -> Optional.of(new Event.Launched(evaluationId, handle))));
    }

    private void receive(Message message) {
        long now = System.currentTimeMillis();
        journal.update(id, now, study -> Replies.accept(study, message, now));
    }
}
