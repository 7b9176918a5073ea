package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.system.Analysis;
import io.sysrel.core.internal.system.BlackBox;
import java.util.List;

/**
 * One black box under check.
 *
 * @param index its place among the black boxes
 * @param beta the system's reliability index as now estimated, at least zero
 * @param regions where it would most plausibly fail the system, the likeliest first; never empty
 */
public record Subject(Analysis analysis, int index, Emulator emulator, double beta, List<CriticalRegion> regions) {

    public BlackBox box() {
        return emulator.box();
    }

    public Design design() {
        return emulator.design();
    }
}
