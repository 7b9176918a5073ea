package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.crash.CrashRegion;
import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.surrogate.Surrogate;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.List;

/**
 * What stands in for a black box.
 *
 * @param surrogates one for each of {@link BlackBox#outputs()}
 */
public record Emulator(BlackBox box, Design design, Fit fit, List<Surrogate> surrogates, CrashRegion crashes) {

    /** The surrogate of an output, by its place in the signature. */
    public Surrogate surrogate(int output) {
        return surrogates.get(Arrays.binarySearch(box.outputs(), output));
    }

    /** Whether an output has been the same in every run, so that nothing says where it may change. */
    public boolean flat() {
        return box.dimension() > 0
                && surrogates.stream()
                        .anyMatch(surrogate -> surrogate.training().flat());
    }
}
