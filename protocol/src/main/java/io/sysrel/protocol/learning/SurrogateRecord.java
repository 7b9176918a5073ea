package io.sysrel.protocol.learning;

import io.sysrel.core.internal.emulator.surrogate.OutputWarp;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;

/**
 * One output's {@link SurrogateParameters}.
 *
 * @param terms those of the trend
 */
public record SurrogateRecord(
        boolean scores, Warp warp, int[][] terms, KernelRecord kernel, boolean exact, int chosenAt, int tunedAt) {

    /** An {@link OutputWarp}, which is {@code bent} if it takes the asinh. */
    public record Warp(double shift, double scale, boolean bent) {}

    static SurrogateRecord of(SurrogateParameters parameters) {
        OutputWarp warp = parameters.warp();
        return new SurrogateRecord(
                parameters.scores(),
                new Warp(warp.shift(), warp.scale(), warp.asinh()),
                parameters.trendTerms(),
                KernelRecord.of(parameters.kernel()),
                parameters.exact(),
                parameters.chosenAt(),
                parameters.tunedAt());
    }

    SurrogateParameters toCore() {
        return new SurrogateParameters(
                scores,
                new OutputWarp(warp.shift(), warp.scale(), warp.bent()),
                terms,
                kernel.toCore(),
                exact,
                chosenAt,
                tunedAt);
    }
}
