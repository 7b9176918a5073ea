package io.sysrel.orchestrator.kafka;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.sysrel.orchestrator.study.Study;
import io.sysrel.protocol.message.WorkerStatus;
import io.sysrel.protocol.result.StudyStatus;
import io.sysrel.protocol.result.StudySummary.Demand;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** The orchestrator's metrics. Every replica reports the whole installation, so take the maximum over replicas. */
@Singleton
final class Gauges {
    /** The value of the label {@code model} for all built-in models together; no model can have this name. */
    private static final String BUILT_IN = "built-in";

    private final MeterRegistry registry;
    private final KafkaJournal journal;
    private final Activity activity;
    private final Map<Series, AtomicInteger> shown = new HashMap<>();

    private record Series(String name, Tags tags) {}

    Gauges(MeterRegistry registry, KafkaJournal journal, Activity activity) {
        this.registry = registry;
        this.journal = journal;
        this.activity = activity;
    }

    /** A series that has been shown once stays, at zero, so that an autoscaler sees the work end. */
    void update(int ownedPartitions) {
        Map<Series, Integer> values = new HashMap<>();
        values.put(new Series("sysrel.partitions.owned", Tags.empty()), ownedPartitions);
        add(values, new Demand(BUILT_IN, 0, 0), true);
        for (StudyStatus status : StudyStatus.values()) {
            values.put(studies(status), 0);
        }
        journal.studies().listed().forEach(study -> values.merge(studies(study.status()), 1, Integer::sum));
        for (Study study : journal.studies().active()) {
            activity.demands(study)
                    .forEach(demand -> add(values, demand, study.models().builtIn(demand.model())));
        }
        values.put(slots(BUILT_IN), 0);
        for (WorkerStatus worker : activity.workers()) {
            if (worker.models().isEmpty()) {
                values.merge(slots(BUILT_IN), worker.slots(), Integer::sum);
            }
            worker.models().forEach(model -> values.merge(slots(model), worker.slots(), Integer::sum));
        }
        for (Series series : values.keySet()) {
            shown.computeIfAbsent(series, key -> registry.gauge(key.name(), key.tags(), new AtomicInteger()));
        }
        shown.forEach((series, gauge) -> gauge.set(values.getOrDefault(series, 0)));
    }

    private static void add(Map<Series, Integer> values, Demand demand, boolean builtIn) {
        Tags tags = Tags.of("model", demand.model(), "queue", builtIn ? BUILT_IN : demand.model());
        values.merge(new Series("sysrel.evaluations.waiting", tags), demand.waiting(), Integer::sum);
        values.merge(new Series("sysrel.evaluations.running", tags), demand.running(), Integer::sum);
    }

    private static Series studies(StudyStatus status) {
        return new Series("sysrel.studies", Tags.of("status", status.word()));
    }

    private static Series slots(String queue) {
        return new Series("sysrel.worker.slots", Tags.of("queue", queue));
    }
}
