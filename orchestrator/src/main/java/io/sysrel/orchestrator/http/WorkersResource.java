package io.sysrel.orchestrator.http;

import io.sysrel.orchestrator.kafka.Activity;
import io.sysrel.orchestrator.kafka.KafkaJournal;
import io.sysrel.protocol.result.StudySummary.Demand;
import io.sysrel.protocol.result.Workers;
import io.sysrel.transport.Cluster;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Shows the workers and what waits for them. */
@Path("/api/v1/workers")
@Produces(MediaType.APPLICATION_JSON)
public final class WorkersResource {
    private final KafkaJournal journal;
    private final Activity activity;
    private final Cluster cluster;

    WorkersResource(KafkaJournal journal, Activity activity, Cluster cluster) {
        this.cluster = cluster;
        this.journal = journal;
        this.activity = activity;
    }

    @GET
    @Operation(summary = "The workers, and the unanswered evaluations of all studies by model")
    public Workers workers() {
        Map<String, Demand> demands = new TreeMap<>();
        journal.studies().active().stream()
                .flatMap(study -> activity.demands(study).stream())
                .forEach(demand -> demands.merge(demand.model(), demand, Demand::plus));
        String broker = cluster.bootstrap();
        return new Workers(
                activity.workers(), List.copyOf(demands.values()), Workers.isLoopback(broker) ? broker : null);
    }
}
