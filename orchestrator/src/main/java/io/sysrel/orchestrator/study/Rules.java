package io.sysrel.orchestrator.study;

import io.sysrel.core.internal.learning.Learner;
import io.sysrel.core.internal.learning.Next;
import io.sysrel.core.internal.problem.system.AnalysisException;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.protocol.inspection.InputWarnings;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.learning.IterationRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.learning.PlanRecord;
import io.sysrel.protocol.learning.PointRecord;
import io.sysrel.protocol.learning.SignatureRecord;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.model.FunctionModel;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Release;
import io.sysrel.protocol.result.StudyStatus;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a study does of its own accord: the learner's wishes as events. Every method is a function of its arguments alone. */
public final class Rules {

    private Rules() {}

    /** The first event of a study of this problem. */
    public static Event.Opened open(Problem problem) {
        Learner learner = problem.learner();
        return new Event.Opened(
                problem,
                Release.version(),
                learner.budget(),
                Lists.map(learner.blackBoxes(), SignatureRecord::of),
                Lists.map(learner.blackBoxes(), box -> DesignRecord.of(problem.earlierRuns(box.name()))),
                problem.warnings(),
                null);
    }

    /** The event that resumes a study under this problem's settings. */
    public static Event.Reopened reopen(Problem problem) {
        return new Event.Reopened(problem, problem.learner().budget());
    }

    /**
     * The event that follows from this state without any message, if there is one.
     *
     * @param runningFor the seconds since a job started; zero if it is not known to have
     */
    public static Optional<Event> next(Study study, ToDoubleFunction<Job> runningFor) {
        if (study.finish().isPresent()) {
            return Optional.empty();
        }
        try {
            Next next = study.ask(runningFor);
            if (next instanceof Next.Evaluate evaluate) {
                Event.Added added = added(evaluate.batch(), study);
                return Optional.of(new Event.Planned(
                        PlanRecord.of(evaluate.plan()), added.points(), added.runs(), added.sequels()));
            }
            if (next instanceof Next.Add add) {
                return Optional.of(added(add.batch(), study));
            }
            if (next instanceof Next.Begin begin) {
                return Optional.of(new Event.Began(PlanRecord.of(begin.plan())));
            }
            if (next instanceof Next.Finish finish) {
                return Optional.of(new Event.Finished(
                        StudyStatus.of(finish.status()),
                        Stream.of(
                                        Misreadings.warnings(study),
                                        finish.warnings(),
                                        study.state()
                                                .last()
                                                .map(last -> InputWarnings.of(study.problem(), last))
                                                .orElse(List.of()))
                                .flatMap(List::stream)
                                .toList()));
            }
            return next instanceof Next.Abort abort
                    ? Optional.of(failed(reason(abort.cause(), study.problem())))
                    : Optional.empty();
        } catch (AnalysisException e) {
            return Optional.of(failed(String.valueOf(e.getMessage())));
        } catch (RuntimeException e) {
            System.getLogger(Rules.class.getName()).log(Level.ERROR, "Study " + study.id() + " failed", e);
            return Optional.of(failed("Internal error while planning an iteration: " + e));
        }
    }

    /** The message that starts the iteration of a study that is {@link Study#iterating} and has no {@link #next} event. */
    public static Step iteration(Study study) {
        return new Step.IterationStarted(
                study.id(),
                study.iteration(),
                study.problem().withoutData(),
                IterationRecord.of(study.state().steps()));
    }

    /** The event that deletes a study, if it may be deleted. A running one may not: it has runs to lose. */
    public static Optional<Event> delete(Study study) {
        return study.finish().isPresent() && !study.deleted() ? Optional.of(new Event.Deleted()) : Optional.empty();
    }

    /** The event that ends a study as failed. */
    public static Event failed(String reason) {
        return new Event.Finished(StudyStatus.FAILED, List.of(reason));
    }

    private static String reason(CrashRules.Fatal cause, Problem problem) {
        if (cause instanceof CrashRules.Fatal.BrokenSimulator broken) {
            // The command cannot call a function. A learned limit state may have crashed in any of the models.
            boolean function = (problem.models().containsKey(broken.blackBox())
                            ? List.of(broken.blackBox())
                            : problem.calledModels())
                    .stream().map(problem::model).anyMatch(FunctionModel.class::isInstance);
            return "The first " + broken.runs() + " runs of " + broken.blackBox() + " all failed"
                    + (function ? "" : "; try the model with `sysrel check --evaluate`") + ". It said: "
                    + broken.error();
        }
        CrashRules.Fatal.Forbidden crash = (CrashRules.Fatal.Forbidden) cause;
        return "A run of " + crash.blackBox() + " failed, and analysis.onFailedRun is stop: " + crash.error();
    }

    private static Event.Added added(Ledger.Batch batch, Study study) {
        int runsSoFar = study.state().ledger().runs().size();
        List<Ledger.ModelRun> runs = batch.newRuns();
        return new Event.Added(
                Lists.map(
                        batch.requests(),
                        request -> new Event.Need(PointRecord.of(request.point()), Lists.map(request.runs(), Job::id))),
                IntStream.range(0, runs.size())
                        .mapToObj(k -> new Event.ModelRun(
                                Job.id(runsSoFar + k),
                                runs.get(k).model(),
                                runs.get(k).inputs()))
                        .toList(),
                Lists.map(batch.sequels(), next -> new Event.Sequel(next.request(), Lists.map(next.runs(), Job::id))));
    }
}
