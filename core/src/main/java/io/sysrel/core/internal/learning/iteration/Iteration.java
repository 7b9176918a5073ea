package io.sysrel.core.internal.learning.iteration;

import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.runs.design.Design;
import java.util.List;

/**
 * The input of the fitting step, and with its fits brought up to date, of the sampling step.
 *
 * @param number from 1
 * @param fits one for each design, or none before the first fit
 */
public record Iteration(int number, Plan plan, List<Design> designs, List<Fit> fits) {

    public Iteration withFits(List<Fit> others) {
        return new Iteration(number, plan, designs, others);
    }
}
