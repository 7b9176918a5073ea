package io.sysrel.protocol.learning;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.estimate.result.Estimate;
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
    public record Bounds(double lower, double upper) {
        static Bounds of(Interval interval) {
            return new Bounds(interval.lower(), interval.upper());
        }

        Interval toCore() {
            return new Interval(lower, upper);
        }
    }

    /** One limit state's own Pf and criticality, and the system's Pf without it. */
    public record Share(
            String name,
            double pf,
            double criticality,
            @Nullable Double pfWithout,
            @Nullable Bounds intervalWithout) {
        static Share of(Estimate.Share share) {
            Estimate.Without without = share.without();
            return new Share(
                    share.name(),
                    share.pf(),
                    share.criticality(),
                    without == null ? null : without.pf(),
                    without == null ? null : Bounds.of(without.interval()));
        }

        Estimate.Share toCore() {
            return new Estimate.Share(
                    name,
                    pf,
                    criticality,
                    intervalWithout == null ? null : new Estimate.Without(pfWithout, intervalWithout.toCore()));
        }
    }

    static EstimateRecord of(Estimate estimate) {
        return new EstimateRecord(
                estimate.pf(),
                estimate.beta(),
                Bounds.of(estimate.interval()),
                estimate.samplingCov(),
                estimate.surrogateError(),
                Lists.map(estimate.limitStates(), Share::of));
    }

    Estimate toCore() {
        return new Estimate(
                pf, beta, interval.toCore(), samplingCov, surrogateError, Lists.map(limitStates, Share::toCore));
    }
}
