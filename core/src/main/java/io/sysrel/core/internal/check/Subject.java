package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.BlackBox;
import java.util.List;

/**
 * One black box under check.
 *
 * @param index its place among the black boxes
 * @param pf the system's, as now estimated
 * @param regions where it would most plausibly fail the system, the likeliest first
 */
public record Subject(Posterior posterior, int index, double pf, List<CriticalRegion> regions) {

    public Analysis analysis() {
        return posterior.analysis();
    }

    public Emulator emulator() {
        return posterior.emulators().get(index);
    }

    public BlackBox box() {
        return emulator().box();
    }

    public Design design() {
        return emulator().evidence();
    }

    /** The system's reliability index, at least zero. */
    public double beta() {
        return ReliabilityIndex.of(Math.max(RareEvent.FLOOR, Math.min(0.5, pf)));
    }
}
