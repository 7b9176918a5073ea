package io.sysrel.protocol.learning;

import io.sysrel.core.internal.result.Caveats;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An estimate's {@link Caveats}. */
public record CaveatsRecord(
        boolean unsettled,
        List<PointRecord> checks,
        double crashed,
        double undefined,
        List<String> flat,
        List<String> rough,
        @Nullable Boolean failsAtMedians) {

    static CaveatsRecord of(Caveats caveats) {
        return new CaveatsRecord(
                caveats.unsettled(),
                Lists.map(caveats.checks(), PointRecord::of),
                caveats.crashed(),
                caveats.undefined(),
                caveats.flat(),
                caveats.rough(),
                caveats.failsAtMedians());
    }

    Caveats toCore() {
        return new Caveats(
                unsettled,
                Lists.map(checks, PointRecord::toCore),
                crashed,
                undefined,
                flat,
                rough,
                Boolean.TRUE.equals(failsAtMedians));
    }
}
