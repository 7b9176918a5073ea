package io.sysrel.core.internal.surrogate;

/**
 * All that fitting finds for one output. With the design it rebuilds the surrogate exactly.
 *
 * @param scores whether inputs enter as normal scores rather than in physical units
 * @param terms the trend, as in {@link Trend}
 * @param exact whether the trend alone reproduces every run, so that there is no variance
 * @param chosenAt the design's size when the form (scores, warp) was last chosen
 * @param tunedAt its size when the kernel was last tuned
 */
public record Parameters(
        boolean scores, Warp warp, int[][] terms, Kernel kernel, boolean exact, int chosenAt, int tunedAt) {}
