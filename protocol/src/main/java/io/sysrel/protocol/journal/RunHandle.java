package io.sysrel.protocol.journal;

import org.jspecify.annotations.Nullable;

/**
 * All that is needed to find a run again after the process that started it has died.
 *
 * @param launcher {@code local}, {@code slurm} or {@code kubernetes}
 * @param folder the name of its working folder
 * @param token tells its process or job from all others
 * @param digest the model's when the run began
 */
public record RunHandle(
        String launcher,
        String folder,
        String token,
        @Nullable String digest) {}
