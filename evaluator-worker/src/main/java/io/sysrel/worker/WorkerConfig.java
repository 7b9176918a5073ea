package io.sysrel.worker;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.Optional;

/** Settings under {@code sysrel.worker}. */
@ConfigMapping(prefix = "sysrel.worker")
public interface WorkerConfig {
    /** The problem file whose external models are served. Without one, the built-in models are. */
    Optional<Path> problem();

    /** How many jobs run at once. */
    @WithDefault("1")
    int slots();

    /** Where working folders are made. */
    @WithDefault("${java.io.tmpdir}/sysrel-work")
    Path folder();
}
