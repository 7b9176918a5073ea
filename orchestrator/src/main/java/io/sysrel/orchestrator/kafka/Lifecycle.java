package io.sysrel.orchestrator.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import io.sysrel.transport.Retry;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.lang.System.Logger.Level;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;

/** Replays the journal at the start, then looks over the studies once a second. */
@Singleton
@Liveness
final class Lifecycle implements HealthCheck {
    /** After the topics are made, and before the channels start at 1000. */
    private static final int BEFORE_CHANNELS = 600;

    /** A longer gap between ticks means that this process or the brokers were away, and not the workers. */
    private static final long LONGEST_GAP_MILLIS = 5_000;

    private final KafkaJournal journal;
    private final Activity activity;
    private final Ownership ownership;
    private final Gauges gauges;
    private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
    private long lastTick = System.currentTimeMillis();

    Lifecycle(KafkaJournal journal, Activity activity, @Identifier("ownership") Ownership ownership, Gauges gauges) {
        this.journal = journal;
        this.activity = activity;
        this.ownership = ownership;
        this.gauges = gauges;
    }

    void start(@Observes @Priority(BEFORE_CHANNELS) StartupEvent start) {
        Retry.untilDone("open the journal", () -> journal.follow(ownership::wake));
        Retry.untilDone("replay the journal", journal::catchUp);
        Retry.untilDone("listen to the workers", activity::follow);
        var unused = ticker.scheduleWithFixedDelay(this::tick, 0, 1, TimeUnit.SECONDS);
    }

    void stop(@Observes ShutdownEvent stop) {
        ticker.shutdownNow();
        ownership.stop();
    }

    private void tick() {
        try {
            gauges.update(ownership.ownedPartitions());
            long asked = System.currentTimeMillis();
            activity.tail().catchUp();
            long now = System.currentTimeMillis();
            if (now - lastTick > LONGEST_GAP_MILLIS) {
                activity.heartbeats().deafUntil(now);
            }
            activity.heartbeats().caughtUpTo(asked);
            lastTick = now;
            activity.prune(now);
            ownership.wakeAll();
        } catch (InterruptException stopping) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            activity.heartbeats().deafUntil(System.currentTimeMillis());
            System.getLogger(Lifecycle.class.getName()).log(Level.WARNING, "Cannot look over the studies: " + e);
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("journal")
                .status(journal.tail().alive() && activity.tail().alive())
                .build();
    }
}
