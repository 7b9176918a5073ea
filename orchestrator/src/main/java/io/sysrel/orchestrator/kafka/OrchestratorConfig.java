package io.sysrel.orchestrator.kafka;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** Settings under {@code sysrel.patience}. */
@ConfigMapping(prefix = "sysrel.patience")
public interface OrchestratorConfig {
    /** How long an iteration may go unanswered before it is started again. */
    @WithDefault("60s")
    Duration step();

    /** How long a job of a third-party worker may go without a heartbeat. */
    @WithDefault("60s")
    Duration heartbeat();

    /** How long a job that one of our workers has taken may go without a heartbeat. They send one every 5 s. */
    @WithDefault("30s")
    Duration worker();
}
