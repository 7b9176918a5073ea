package io.sysrel.orchestrator.drive;

import io.sysrel.orchestrator.study.Job;
import io.sysrel.orchestrator.study.Results;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.protocol.result.StudySummary.Demand;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Says what a study is waiting for. */
public final class Summaries {
    private static final int MOST_MODELS_NAMED = 3;
    private static final int LONGEST_REASON = 600;

    private Summaries() {}

    public static StudySummary of(Study study, Heartbeats heartbeats, long now) {
        return of(study, heartbeats, now, List.of());
    }

    /** The same, with sentences on what holds the study up and needs an operator. */
    public static StudySummary of(Study study, Heartbeats heartbeats, long now, List<String> obstacles) {
        List<Demand> demands = demands(study, heartbeats, now);
        List<String> activity = new ArrayList<>(List.of(activity(study, demands)));
        activity.addAll(obstacles);
        String doing = String.join("; ", activity);
        return new StudySummary(
                study.id(),
                Results.result(study),
                study.startedAt(),
                study.submittedBy(),
                study.budget(),
                doing,
                demands);
    }

    /** The unanswered evaluations of a running study, by model. */
    public static List<Demand> demands(Study study, Heartbeats heartbeats, long now) {
        if (study.finish().isPresent()) {
            return List.of();
        }
        Map<String, Demand> demands = new LinkedHashMap<>();
        for (Job job : study.openJobs()) {
            String model = job.run().model();
            int running = heartbeats.running(study, job, now) ? 1 : 0;
            String reason = heartbeats
                    .of(study, job)
                    .filter(heard -> running == 1)
                    .map(Heartbeats.Heard::waiting)
                    .map(text -> text.substring(0, Math.min(text.length(), LONGEST_REASON)))
                    .orElse(null);
            demands.merge(model, new Demand(model, 1 - running, running, reason == null ? 0 : 1, reason), Demand::plus);
        }
        return List.copyOf(demands.values());
    }

    private static String activity(Study study, List<Demand> demands) {
        if (study.finish().isPresent()) {
            return "";
        }
        if (demands.isEmpty()) {
            return study.undecided() ? "choosing what to run" : "estimating iteration " + study.iteration();
        }
        List<String> parts = new ArrayList<>();
        demands.stream().limit(MOST_MODELS_NAMED).map(Summaries::describe).forEach(parts::add);
        if (demands.size() > MOST_MODELS_NAMED) {
            parts.add("and " + (demands.size() - MOST_MODELS_NAMED) + " more");
        }
        study.openJobs().stream()
                .map(Job::trouble)
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(trouble -> parts.add("a request is repeated because " + trouble));
        return String.join("; ", parts);
    }

    private static String describe(Demand demand) {
        String queued = demand.waiting() + " queued)";
        if (demand.running() == 0) {
            return "waiting for a worker for model " + demand.model() + " (" + queued;
        }
        int started = demand.running() - demand.pending();
        String counts = started == 0
                ? "waiting for the cluster to run " + demand.model() + " ("
                : "running " + demand.model() + " (" + started + " running, ";
        return demand.pending() == 0
                ? counts + queued
                : counts + demand.pending() + " pending, " + queued + ": " + demand.reason();
    }
}
