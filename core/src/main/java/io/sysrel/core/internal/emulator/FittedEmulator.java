package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;

/** An emulator that is made of one {@link Fit} to its own design. */
record FittedEmulator(
        BlackBox box,
        Design design,
        List<Response> responses,
        List<double[]> residuals,
        Crashes failing,
        Crashes unknown,
        List<Run> outstanding)
        implements Emulator {
    @Override
    public Emulator with(BlackBox seen, List<Response> others) {
        return new FittedEmulator(seen, design, others, residuals, failing, unknown, outstanding);
    }
}
