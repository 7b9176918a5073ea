package io.sysrel.protocol.result;

import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Probabilities as reliability indices, which are null where they are infinite. */
public final class Betas {
    private Betas() {}

    public static @Nullable Double of(double pf) {
        return pf > 0 && pf < 1 ? Double.valueOf(ReliabilityIndex.of(pf)) : null;
    }

    /** The upper end of an interval in Pf is the lower one in beta. */
    public static List<@Nullable Double> of(List<Double> pfInterval) {
        return Arrays.<@Nullable Double>asList(of(pfInterval.get(1)), of(pfInterval.get(0)));
    }
}
