package io.sysrel.orchestrator.study;

import io.sysrel.core.Status;
import io.sysrel.core.internal.learning.Design;
import io.sysrel.core.internal.learning.Plan;
import io.sysrel.core.internal.learning.Run;
import io.sysrel.core.internal.learning.Scored;
import io.sysrel.protocol.message.UnreadableException;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyStatus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a journal adds up to. Immutable: only {@link #after} writes the fields, and only those of a fresh copy. */
public final class Study {
    private final String id;
    private final long startedAt;
    private final Event.Opened opened;
    private final List<Job> jobs = new ArrayList<>();
    private final List<Asked> points = new ArrayList<>();
    private final List<Scored> history = new ArrayList<>();
    private int length = 1;
    private Models models;
    private int budget;
    private @Nullable Plan plan;
    private Event.@Nullable Finished finish;
    private boolean announced;

    private Study(String id, long startedAt, Event.Opened opened, Models models) {
        this.id = id;
        this.startedAt = startedAt;
        this.opened = opened;
        this.models = models;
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
            return new Study(entry.studyId(), entry.at(), opened, new Models(opened.problem()));
        }
        throw new UnreadableException("a journal must begin with the event `opened`");
    }

    private Study copy() {
        Study copy = new Study(id, startedAt, opened, models);
        copy.jobs.addAll(jobs);
        copy.points.addAll(points);
        copy.history.addAll(history);
        copy.length = length;
        copy.budget = budget;
        copy.plan = plan;
        copy.finish = finish;
        copy.announced = announced;
        return copy;
    }

    private void apply(Event event, long at) {
        if (event instanceof Event.Planned planned) {
            plan = planned.plan();
            planned.runs().forEach(run -> jobs.add(Job.of(run)));
            planned.points().forEach(need -> points.add(Asked.open(need, iteration())));
            points.replaceAll(this::settle);
        } else if (event instanceof Event.Sent sent) {
            sent.receipts().forEach(receipt -> change(receipt.evaluationId(), job -> job.sent(receipt, at)));
        } else if (event instanceof Event.Answered answered) {
            change(answered.evaluationId(), job -> job.answered(answered));
            points.replaceAll(this::settle);
        } else if (event instanceof Event.Retried retried) {
            change(retried.evaluationId(), job -> job.retried(retried, at));
        } else if (event instanceof Event.Iterated iterated) {
            history.add(iterated.scored());
            plan = null;
        } else if (event instanceof Event.Finished finished) {
            finish = finished;
            // Lets go of the analysis, since a server keeps its finished studies in memory.
            models = new Models(problem());
        } else if (event instanceof Event.Announced) {
            announced = true;
        } else if (event instanceof Event.Reopened reopened) {
            reopen(reopened);
        } else {
            throw new UnreadableException("its event is missing or opens the study a second time");
        }
    }

    private void reopen(Event.Reopened reopened) {
        if (finish != null && finish.status() == Status.FAILED) {
            // Whoever resumes a failed study has mended the simulator: try the last crashes again.
            points.replaceAll(this::withoutCrash);
        }
        jobs.replaceAll(job -> job.open() ? job.restarted() : job);
        models = new Models(reopened.problem());
        budget = reopened.budget();
        finish = null;
        announced = false;
        points.replaceAll(this::settle);
    }

    private Asked withoutCrash(Asked point) {
        if (point.iteration() != iteration() || point.error() == null) {
            return point;
        }
        for (String evaluationId : point.need().evaluationIds()) {
            change(evaluationId, job -> job.crashed() ? job.restarted() : job);
        }
        return Asked.open(point.need(), point.iteration());
    }

    private Asked settle(Asked point) {
        if (point.settled()) {
            return point;
        }
        List<Event.Answered> answers = new ArrayList<>();
        for (String evaluationId : point.need().evaluationIds()) {
            Event.Answered answer = job(evaluationId).orElseThrow().answer();
            if (answer == null) {
                return point;
            }
            answers.add(answer);
        }
        return models.settle(point, answers);
    }

    private void change(String evaluationId, UnaryOperator<Job> change) {
        int index = indexOf(evaluationId);
        if (index < 0) {
            throw new UnreadableException("it names the unknown evaluation " + evaluationId);
        }
        jobs.set(index, change.apply(jobs.get(index)));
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
        return history.size() + 1;
    }

    /** How many points have been asked for, which is what counts against the budget. */
    public int asked() {
        return points.size();
    }

    public Optional<Event.Finished> finish() {
        return Optional.ofNullable(finish);
    }

    public StudyStatus status() {
        return finish == null ? StudyStatus.RUNNING : StudyStatus.of(finish.status());
    }

    /** Whether the study has ended and said so, leaving its owner nothing to do. */
    public boolean announced() {
        return announced;
    }

    public Optional<Job> job(String evaluationId) {
        int index = indexOf(evaluationId);
        return index < 0 ? Optional.empty() : Optional.of(jobs.get(index));
    }

    public List<Job> openJobs() {
        return jobs.stream().filter(Job::open).toList();
    }

    /** Whether a decision is due: the last iteration has come back, or there has been none. */
    public boolean undecided() {
        return finish == null && plan == null;
    }

    /** Whether all runs are in and the iteration's steps are what the study waits for. */
    public boolean iterating() {
        return finish == null && plan != null && points.stream().allMatch(Asked::settled);
    }

    Plan plan() {
        return Objects.requireNonNull(plan);
    }

    Event.Opened opened() {
        return opened;
    }

    List<Job> jobs() {
        return List.copyOf(jobs);
    }

    List<Asked> points() {
        return List.copyOf(points);
    }

    List<Scored> history() {
        return List.copyOf(history);
    }

    /** Each black box's settled runs in the order of their requests, whatever order the answers came in. */
    List<Design> designs() {
        Map<String, List<Run>> runs = new LinkedHashMap<>();
        opened.earlier().forEach(design -> runs.put(design.blackBox(), new ArrayList<>(design.runs())));
        for (Asked asked : points) {
            if (asked.settled()) {
                var point = asked.need().point();
                Objects.requireNonNull(runs.get(point.blackBox()))
                        .add(new Run(point.inputs(), asked.outputs(), point.purpose()));
            }
        }
        return runs.entrySet().stream()
                .map(design -> new Design(design.getKey(), List.copyOf(design.getValue())))
                .toList();
    }
}
