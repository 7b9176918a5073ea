package io.sysrel.worker;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.sysrel.protocol.problem.ProblemReader;
import io.sysrel.transport.Cluster;
import io.sysrel.transport.Publisher;
import io.sysrel.transport.Retry;
import io.sysrel.worker.queue.Worker;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.jspecify.annotations.Nullable;

/** The worker as a service. On SIGTERM it finishes its jobs before the channels close. */
@Singleton
@Liveness
final class WorkerService implements HealthCheck {
    private volatile @Nullable Worker worker;

    void start(
            @Observes StartupEvent start,
            Cluster cluster,
            Publisher publisher,
            WorkerConfig config,
            MeterRegistry metrics) {
        EvaluationHandler handler = config.problem()
                .map(file -> EvaluationHandler.of(ProblemReader.read(file, List.of()), config.folder()))
                .orElseGet(EvaluationHandler::builtIn);
        if (config.problem().isPresent() && handler.externalModels().isEmpty()) {
            throw new IllegalStateException(config.problem().get() + " has no command or umbridge model to serve.");
        }
        Retry.untilDone("join the pipeline", () -> worker = new Worker(cluster, publisher, handler, config.slots()));
        metrics.gauge("sysrel.worker.busy", Objects.requireNonNull(worker), Worker::busy);
    }

    void stop(@Observes ShutdownEvent stop) throws InterruptedException {
        Worker running = worker;
        if (running != null) {
            running.drain();
        }
    }

    @Override
    public HealthCheckResponse call() {
        Worker running = worker;
        return HealthCheckResponse.named("slots")
                .status(running == null || running.alive())
                .build();
    }
}
