package io.sysrel.orchestrator.study;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Next;
import io.sysrel.core.internal.learning.State;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.protocol.format.UnreadableException;
import io.sysrel.protocol.journal.Entry;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.journal.RunHandle;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a journal adds up to. Immutable: only {@link #after} writes the fields, and only those of a fresh copy. */
public final class Study {
    private final String id;
    private final long startedAt;
    private final Event.Opened opened;
    /** One for each model run of the state's ledger, in the same order. */
    private final List<Job> jobs = new ArrayList<>();

    private int length = 1;
    private Models models;
    private Learner learner;
    private State state;
    private int budget;
    private Pace pace = Pace.UNKNOWN;
    private Event.@Nullable Finished finish;
    private boolean announced;
    private boolean deleted;

    private Study(String id, long startedAt, Event.Opened opened, Models models, Learner learner, State state) {
        this.id = id;
        this.startedAt = startedAt;
        this.opened = opened;
        this.models = models;
        this.learner = learner;
        this.state = state;
        this.budget = opened.budget();
    }

    /** The state after one more entry; {@code before} is null for a study's first. */
    public static Study after(@Nullable Study before, Entry entry) {
        if (before != null) {
            Study study = before.copy();
            study.apply(entry.event(), entry.at());
            study.length++;
            return study;
        }
        if (entry.event() instanceof Event.Opened opened) {
            Problem problem = opened.problem();
            State start = State.start(Lists.map(opened.earlier(), DesignRecord::toCore));
            return new Study(entry.studyId(), entry.at(), opened, new Models(problem), problem.learner(), start);
        }
        throw new UnreadableException("a journal must begin with the event `opened`");
    }

    private Study copy() {
        Study copy = new Study(id, startedAt, opened, models, learner, state);
        copy.jobs.addAll(jobs);

        copy.length = length;
        copy.budget = budget;
        copy.pace = pace;

        copy.finish = finish;
        copy.announced = announced;
        copy.deleted = deleted;
        return copy;
    }

    private void apply(Event event, long at) {
        if (event instanceof Event.Planned planned) {
            Ledger.Batch batch = enter(new Event.Added(
                    planned.points(), planned.runs(), Objects.requireNonNullElse(planned.sequels(), List.of())));
            state = learner.tell(state, new Next.Evaluate(planned.plan().toCore(), batch));
        } else if (event instanceof Event.Added added) {
            state = learner.tell(state, new Next.Add(enter(added)));
        } else if (event instanceof Event.Began began) {
            state = learner.tell(state, new Next.Begin(began.plan().toCore()));
        } else if (event instanceof Event.Sent sent) {
            sent.receipts().forEach(receipt -> change(receipt.evaluationId(), job -> job.sent(receipt, at)));
        } else if (event instanceof Event.Launched launched) {
            change(launched.evaluationId(), job -> job.launched(launched.handle()));
        } else if (event instanceof Event.Answered answered) {
            change(answered.evaluationId(), job -> job.answered(answered));
            state = learner.tell(state, placeOf(answered.evaluationId()), outcome(answered), answered.seconds());
        } else if (event instanceof Event.Retried retried) {
            change(retried.evaluationId(), job -> job.retried(retried, at));
        } else if (event instanceof Event.Iterated iterated) {
            state = learner.tell(state, iterated.scored().toCore());
            pace = pace.with(at, asked());
        } else if (event instanceof Event.Finished finished) {
            finish = finished;
            // Lets go of what was prepared for learning.
            use(problem());
        } else if (event instanceof Event.Announced) {
            announced = true;
        } else if (event instanceof Event.Deleted) {
            deleted = true;
        } else if (event instanceof Event.Reopened reopened) {
            reopen(reopened);
        } else {
            throw new UnreadableException("its event is missing or opens the study a second time");
        }
    }

    /** Enters the jobs of new runs, and gives the learner's view of them. */
    private Ledger.Batch enter(Event.Added added) {
        added.runs().forEach(run -> jobs.add(Job.of(run)));
        return new Ledger.Batch(
                Lists.map(
                        added.points(),
                        need -> Ledger.Request.pending(
                                need.point().toCore(),
                                Lists.map(need.evaluationIds(), this::placeOf),
                                state.nextToKnow())),
                Lists.map(
                        added.sequels(),
                        next -> new Ledger.Batch.Sequel(next.point(), Lists.map(next.evaluationIds(), this::placeOf))),
                Lists.map(added.runs(), run -> Ledger.ModelRun.pending(run.model(), run.inputs())));
    }

    private static Run.Outcome outcome(Event.Answered answer) {
        double[] outputs = answer.outputs();
        if (outputs != null) {
            return new Run.Outcome.Completed(outputs);
        }
        String error = Objects.requireNonNull(answer.error());
        return answer.wasLost() ? new Run.Outcome.Lost(error) : new Run.Outcome.Crashed(error);
    }

    private void use(Problem problem) {
        models = new Models(problem);
        learner = problem.learner();
    }

    private void reopen(Event.Reopened reopened) {
        if (status() == StudyStatus.FAILED) {
            // Whoever resumes a failed study has mended the simulator.
            // The runs that a broken one had in flight were stopped, and what they left would be read as further
            // crashes.
            boolean broken = learner.fatalCrash(state).orElse(null) instanceof CrashRules.Fatal.BrokenSimulator;
            state = learner.retryCrashes(state);
            jobs.replaceAll(job -> neverWorked(job.run().model()) && (broken || edited(job, reopened.problem()))
                    ? job.launched(null)
                    : job);
        }
        for (int k = 0; k < jobs.size(); k++) {
            if (state.ledger().runs().get(k).outcome().pending()) {
                // Journals number a crashed job's next attempt two on: one for the retry, and one for the restart.
                Job job = jobs.get(k);
                jobs.set(k, (job.open() ? job : job.restarted()).restarted());
            }
        }
        use(reopened.problem());
        state = learner.resume(state);
        pace = Pace.UNKNOWN;
        budget = reopened.budget();
        finish = null;
        announced = false;
    }

    private static boolean edited(Job job, Problem problem) {
        RunHandle handle = job.handle();
        return handle != null
                && !Objects.equals(
                        handle.digest(), problem.model(job.run().model()).digest());
    }

    /** Whether the study has failed, and resuming it would keep no run of this model, so that the model may be mended. */
    public boolean neverWorked(String model) {
        return status() == StudyStatus.FAILED
                && learner.retryCrashes(state).ledger().runs().stream()
                        .noneMatch(run ->
                                run.model().equals(model) && !run.outcome().pending());
    }

    private void change(String evaluationId, UnaryOperator<Job> change) {
        int place = placeOf(evaluationId);
        jobs.set(place, change.apply(jobs.get(place)));
    }

    private int placeOf(String evaluationId) {
        int index = indexOf(evaluationId);
        if (index < 0) {
            throw new UnreadableException("it names the unknown evaluation " + evaluationId);
        }
        return index;
    }

    private int indexOf(String evaluationId) {
        try {
            int index = Integer.parseInt(evaluationId.substring(1)) - 1;
            return jobs.get(index).id().equals(evaluationId) ? index : -1;
        } catch (NumberFormatException | IndexOutOfBoundsException notOurs) {
            return -1;
        }
    }

    public String id() {
        return id;
    }

    /** The number of journal entries so far, which is the sequence number of the next. */
    public int length() {
        return length;
    }

    public Problem problem() {
        return models.problem();
    }

    public Models models() {
        return models;
    }

    public int budget() {
        return budget;
    }

    public long startedAt() {
        return startedAt;
    }

    /** The number of the iteration that is under way or comes next. */
    public int iteration() {
        return state.iteration();
    }

    /** How many points have been asked for, which is what counts against the budget. */
    public int asked() {
        return state.ledger().requests().size();
    }

    public Optional<Event.Finished> finish() {
        return Optional.ofNullable(finish);
    }

    public StudyStatus status() {
        return finish == null ? StudyStatus.RUNNING : finish.status();
    }

    /** Whether the study has ended and said so, leaving its owner nothing to do. */
    public boolean announced() {
        return announced;
    }

    public boolean deleted() {
        return deleted;
    }

    public Optional<Job> job(String evaluationId) {
        int index = indexOf(evaluationId);
        return index < 0 ? Optional.empty() : Optional.of(jobs.get(index));
    }

    public List<Job> openJobs() {
        return jobs.stream().filter(Job::open).toList();
    }

    /** The open jobs that may be with the workers. An asynchronous study keeps no more than its batch in flight. */
    public List<Job> jobsInFlight() {
        Settings settings = problem().settings();
        return jobs.stream()
                .filter(Job::open)
                .limit(settings.asynchronous() ? settings.batch() : jobs.size())
                .toList();
    }

    /** Whether a decision is due: the last iteration has come back, or there has been none. */
    public boolean undecided() {
        return finish == null && state.plan() == null;
    }

    /** Whether the study waits for an iteration's steps. Unless it is asynchronous, all runs are then in. */
    public boolean iterating() {
        return finish == null && state.iterating();
    }

    /** The name of the token that it was submitted with, if that had one. */
    public @Nullable String submittedBy() {
        return opened.submittedBy();
    }

    Event.Opened opened() {
        return opened;
    }

    public State state() {
        return state;
    }

    /** The forecast of further runs, while the study goes on and one can be made. */
    Optional<Integer> runsStillNeeded() {
        return finish == null ? learner.runsStillNeeded(state) : Optional.empty();
    }

    /** The same in seconds, with the checks that are due, at the pace of the later iterations. */
    Optional<Long> secondsStillNeeded() {
        int checks = state.last().map(last -> last.caveats().checks().size()).orElse(0);
        return finish == null
                ? pace.secondsFor(runsStillNeeded().orElse(0) + checks).filter(seconds -> seconds > 0)
                : Optional.empty();
    }

    Next ask(ToDoubleFunction<Job> runningFor) {
        return learner.ask(state, run -> runningFor.applyAsDouble(jobs.get(run)));
    }

    /** Whether the study has ended, or crashes are about to end it, so that no further run should start. */
    public boolean mustStop() {
        return finish != null || learner.fatalCrash(state).isPresent();
    }
}
