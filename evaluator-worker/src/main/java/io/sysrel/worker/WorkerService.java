package io.sysrel.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.worker.model.run.Functions;
import io.sysrel.worker.queue.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;
import org.jspecify.annotations.Nullable;

/** The worker as a service. On SIGTERM it finishes its jobs before the channels close. */
@Singleton
final class WorkerService {
    private volatile @Nullable Worker worker;

    void start(
            @Observes StartupEvent start,
            Cluster cluster,
            Publisher publisher,
            WorkerConfig config,
            MeterRegistry metrics) {
        EvaluationHandler handler = config.problem()
                .map(file -> EvaluationHandler.of(ProblemReader.read(file, List.of()), config.folder(), Functions.NONE))
                .orElseGet(EvaluationHandler::builtIn);
        if (config.problem().isPresent() && handler.externalModels().isEmpty()) {
            throw new IllegalStateException(config.problem().get() + " has no command or umbridge model to serve.");
        }
        var made = new Worker(cluster, publisher, handler, config.slots());
        made.start();
        metrics.gauge("sysrel.worker.busy", made, Worker::busy);
        worker = made;
    }

    void stop(@Observes ShutdownEvent stop) throws InterruptedException {
        Worker running = worker;
        if (running != null) {
            running.drain();
        }
    }

    /** An obstacle leaves this up, since a restart would not remove it. */
    @Produces
    @Liveness
    HealthCheck liveness() {
        return () -> {
            Worker running = worker;
            return HealthCheckResponse.named("slots")
                    .status(running == null || running.alive())
                    .build();
        };
    }

    @Produces
    @Readiness
    HealthCheck readiness() {
        return () -> {
            Worker running = worker;
            var response = HealthCheckResponse.named("queue").status(running != null && running.ready());
            if (running != null) {
                running.obstacle().ifPresent(obstacle -> response.withData("obstacle", Retry.reason(obstacle)));
            }
            return response.build();
        };
    }
}
