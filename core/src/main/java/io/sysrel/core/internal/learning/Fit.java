package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.surrogate.Parameters;
import java.util.List;

/**
 * The fitted parameters of one black box.
 *
 * @param runs how many successful runs they were fitted to
 * @param outputs one for each output that a limit state reads
 */
public record Fit(String blackBox, int runs, List<Output> outputs) {

    /**
     * One output's fit.
     *
     * @param surprises by how many standard deviations the latest fresh runs were mispredicted, oldest first
     */
    public record Output(Parameters parameters, double[] surprises) {}
}
