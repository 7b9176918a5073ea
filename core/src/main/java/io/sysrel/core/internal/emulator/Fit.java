package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.surrogate.SurrogateParameters;
import java.util.List;

/**
 * The fitted parameters of one black box.
 *
 * @param runs those that they were fitted to
 * @param outputs one for each output that a limit state reads
 */
public record Fit(String blackBox, Design.Snapshot runs, List<Output> outputs) {

    /**
     * One output's fit.
     *
     * @param residuals the standardised residuals of the latest runs, each predicted before it was learned; oldest first
     */
    public record Output(SurrogateParameters parameters, double[] residuals) {}
}
