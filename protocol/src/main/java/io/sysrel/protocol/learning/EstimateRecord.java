package io.sysrel.protocol.learning;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.result.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Estimate}. */
public record EstimateRecord(
        double pf,
        @Nullable Double beta,
        Bounds interval,
        double samplingCov,
        @Nullable Double surrogateError,
        List<Share> limitStates) {

    /** The ends of the interval. */
    public record Bounds(double lower, double upper) {}

    /** One limit state's own Pf and criticality. */
    public record Share(String name, double pf, double criticality) {}

    static EstimateRecord of(Estimate estimate) {
        return new EstimateRecord(
                estimate.pf(),
                estimate.beta(),
                new Bounds(estimate.interval().lower(), estimate.interval().upper()),
                estimate.samplingCov(),
                estimate.surrogateError(),
                Lists.map(estimate.limitStates(), share -> new Share(share.name(), share.pf(), share.criticality())));
    }

    Estimate toCore() {
        return new Estimate(
                pf,
                beta,
                new Interval(interval.lower(), interval.upper()),
                samplingCov,
                surrogateError,
                Lists.map(limitStates, share -> new Estimate.Share(share.name(), share.pf(), share.criticality())));
    }
}
