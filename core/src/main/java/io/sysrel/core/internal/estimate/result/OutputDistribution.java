package io.sysrel.core.internal.estimate.result;

import org.jspecify.annotations.Nullable;

/**
 * How a learned output is distributed, beside its limit: the value at which a limit state would fail, all else as it is.
 *
 * @param limitState null if the output only feeds other models
 * @param from with {@code to}, the range that the bins divide evenly
 * @param shares the probability of each bin
 * @param limitShares the same for the limit; none if that is fixed or was not found
 */
public record OutputDistribution(
        String blackBox,
        String output,
        @Nullable String limitState,
        double from,
        double to,
        double[] shares,
        double[] limitShares,
        @Nullable Double fixedLimit) {}
