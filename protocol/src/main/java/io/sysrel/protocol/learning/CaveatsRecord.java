package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.estimate.result.Assessment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An estimate's {@link Assessment.Caveats}. */
public record CaveatsRecord(
        boolean unsettled,
        List<PointRecord> checks,
        double crashed,
        double undefined,
        List<String> flat,
        List<String> rough,
        @Nullable Boolean failsAtMedians,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Repeated> repeated,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double masked) {

    /** A {@link Assessment.RepeatedValue}. */
    public record Repeated(String output, double value, int distinct) {}

    static CaveatsRecord of(Assessment.Caveats caveats) {
        return new CaveatsRecord(
                caveats.shortOfGoal(),
                Lists.map(caveats.checks(), PointRecord::of),
                caveats.crashed(),
                caveats.undefined(),
                caveats.flat(),
                caveats.rough(),
                caveats.failsAtMedians(),
                Lists.map(caveats.repeated(), each -> new Repeated(each.output(), each.value(), each.distinct())),
                caveats.masked() > 0 ? caveats.masked() : null);
    }

    Assessment.Caveats toCore() {
        return new Assessment.Caveats(
                unsettled,
                Lists.map(checks, PointRecord::toCore),
                crashed,
                undefined,
                flat,
                rough,
                Boolean.TRUE.equals(failsAtMedians),
                repeated == null
                        ? List.of()
                        : Lists.map(
                                repeated,
                                each -> new Assessment.RepeatedValue(each.output(), each.value(), each.distinct())),
                Objects.requireNonNullElse(masked, 0.0));
    }
}
