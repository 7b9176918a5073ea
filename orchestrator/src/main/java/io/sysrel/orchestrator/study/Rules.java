package io.sysrel.orchestrator.study;

import io.sysrel.core.Status;
import io.sysrel.core.internal.learning.Analysis;
import io.sysrel.core.internal.learning.AnalysisException;
import io.sysrel.core.internal.learning.Decision;
import io.sysrel.core.internal.learning.Design;
import io.sysrel.core.internal.learning.Point;
import io.sysrel.core.internal.learning.Policy;
import io.sysrel.protocol.message.Step;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Release;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a study does of its own accord. Every method is a function of its arguments alone. */
public final class Rules {
    private Rules() {}

    /** The first event of a study of this problem. */
    public static Event.Opened open(Problem problem) {
        Analysis analysis = problem.analysis();
        List<Design> earlier = analysis.blackBoxes().stream()
                .map(box -> new Design(box.name(), problem.earlierRuns(box.name())))
                .toList();
        return new Event.Opened(
                problem, Release.version(), analysis.budget(), analysis.blackBoxes(), earlier, problem.warnings());
    }

    /** The event that resumes a study under this problem's settings. */
    public static Event.Reopened reopen(Problem problem) {
        return new Event.Reopened(problem, problem.analysis().budget());
    }

    /** The event that follows from this state without any message, if there is one. */
    public static Optional<Event> next(Study study) {
        if (study.finish().isPresent()) {
            return Optional.empty();
        }
        if (!study.undecided()) {
            return Crashes.reasonToStop(study).map(Rules::failed);
        }
        try {
            Decision decision = Policy.decide(study.models().analysis(), study.designs(), study.history());
            if (decision instanceof Decision.Finish finish) {
                return Optional.of(new Event.Finished(finish.status(), finish.warnings()));
            }
            return Optional.of(plan(study, (Decision.Continue) decision));
        } catch (RuntimeException e) {
            return Optional.of(failed(reason(study, e)));
        }
    }

    /** Whether the study has ended, or crashes are about to end it, so that no further run should start. */
    public static boolean mustStop(Study study) {
        return study.finish().isPresent() || Crashes.reasonToStop(study).isPresent();
    }

    /** The message that starts the iteration of a study that is {@link Study#iterating}, or its failure. */
    public static Step iteration(Study study) {
        try {
            var iteration = Policy.iteration(study.models().analysis(), study.designs(), study.history(), study.plan());
            return new Step.IterationStarted(
                    study.id(), study.iteration(), study.problem().withoutData(), iteration);
        } catch (RuntimeException e) {
            return new Step.Failed(study.id(), study.iteration(), reason(study, e));
        }
    }

    /** The event that ends a study as failed. */
    public static Event failed(String reason) {
        return new Event.Finished(Status.FAILED, List.of(reason));
    }

    private static String reason(Study study, RuntimeException failure) {
        if (failure instanceof AnalysisException) {
            return String.valueOf(failure.getMessage());
        }
        System.getLogger(Rules.class.getName()).log(Level.ERROR, "Study " + study.id() + " failed", failure);
        return "Internal error while planning an iteration: " + failure;
    }

    /** Turns points into runs. Limit states that call a model at the same values share one run of it. */
    private static Event plan(Study study, Decision.Continue decision) {
        List<Job> jobs = study.jobs();
        Map<RunKey, String> known = new HashMap<>();
        jobs.forEach(job -> known.put(RunKey.of(job.run().model(), job.run().inputs()), job.id()));
        List<Event.ModelRun> runs = new ArrayList<>();
        List<Event.Need> needs = new ArrayList<>();
        for (Point point : decision.points()) {
            List<String> ids = new ArrayList<>();
            for (Point call : study.models().calls(point)) {
                ids.add(known.computeIfAbsent(RunKey.of(call.blackBox(), call.inputs()), key -> {
                    String id = Job.id(jobs.size() + runs.size());
                    runs.add(new Event.ModelRun(id, call.blackBox(), call.inputs()));
                    return id;
                }));
            }
            needs.add(new Event.Need(point, ids));
        }
        return new Event.Planned(decision.plan(), needs, runs);
    }

    private record RunKey(String model, List<Double> inputs) {
        static RunKey of(String model, double[] inputs) {
            return new RunKey(model, Arrays.stream(inputs).boxed().toList());
        }
    }
}
