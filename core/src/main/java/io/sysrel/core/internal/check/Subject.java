package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.design.Run;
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
 * @param design its runs that the checks may count
 */
public record Subject(Posterior posterior, int index, double pf, List<CriticalRegion> regions, Design design) {
    public Analysis analysis() {
        return posterior.analysis();
    }

    public Emulator emulator() {
        return posterior.emulators().get(index);
    }

    public BlackBox box() {
        return emulator().box();
    }

    /** The pending runs of that design for which no twin has answered. */
    public List<Run> outstanding() {
        return emulator().outstanding().stream().filter(design.runs()::contains).toList();
    }

    /** The system's reliability index, at least zero. */
    public double beta() {
        return ReliabilityIndex.of(Math.max(RareEvent.FLOOR, Math.min(0.5, pf)));
    }
}
