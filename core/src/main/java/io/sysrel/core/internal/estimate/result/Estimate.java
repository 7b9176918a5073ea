package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The failure probability on the surrogates of one iteration.
 *
 * @param beta null where it is infinite
 * @param interval 95% interval for sampling, surrogates and crashed runs together
 * @param surrogateError expected misclassified probability relative to Pf; null if the estimator does not tell
 * @param limitStates empty unless the estimate is final
 */
public record Estimate(
        double pf,
        @Nullable Double beta,
        Interval interval,
        double samplingCov,
        @Nullable Double surrogateError,
        List<Share> limitStates) {

    /**
     * One limit state's part.
     *
     * @param pf its own
     * @param criticality the probability that it has failed when the system has
     * @param without null in a study of an earlier release
     */
    public record Share(
            String name,
            double pf,
            double criticality,
            @Nullable Without without) {}

    /** The system's Pf if one limit state could not fail; null where the runs that were made give only the interval. */
    public record Without(@Nullable Double pf, Interval interval) {}

    public Estimate with(List<Share> shares) {
        return new Estimate(pf, beta, interval, samplingCov, surrogateError, shares);
    }
}
