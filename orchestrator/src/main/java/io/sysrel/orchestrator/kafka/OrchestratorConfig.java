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

    /** How long a running evaluation may go without a heartbeat. */
    @WithDefault("60s")
    Duration heartbeat();
}
