package io.sysrel.core.internal.emulator.surrogate;

import io.sysrel.core.internal.emulator.kernel.Kernel;

/**
 * All that fitting finds for one output. With the training set it rebuilds the surrogate exactly.
 *
 * @param scores whether inputs enter as normal scores rather than as standardised physical values
 * @param trendTerms as in {@link Trend}
 * @param exact whether the trend alone reproduces every run, so that there is no variance
 * @param chosenAt the design's size when the form (scores, warp, ridge) was last chosen
 * @param tunedAt its size when the kernel was last tuned
 */
public record SurrogateParameters(
        boolean scores, OutputWarp warp, int[][] trendTerms, Kernel kernel, boolean exact, int chosenAt, int tunedAt) {

    /** The same, due to be chosen and tuned again. */
    public SurrogateParameters stale() {
        return new SurrogateParameters(scores, warp, trendTerms, kernel, exact, 0, 0);
    }
}
