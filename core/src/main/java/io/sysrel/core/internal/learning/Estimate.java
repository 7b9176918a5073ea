package io.sysrel.core.internal.learning;

import io.sysrel.core.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The failure probability on the surrogates of one iteration.
 *
 * @param beta null where it is infinite
 * @param interval 95% interval for sampling, surrogates and crashed runs together
 * @param surrogateError expected misclassified probability relative to Pf; null under the paper's method
 * @param limitStates empty unless the iteration was precise
 */
public record Estimate(
        double pf,
        @Nullable Double beta,
        Interval interval,
        double samplingCov,
        @Nullable Double surrogateError,
        List<Share> limitStates) {

    /** A limit state's own failure probability, and the probability that it has failed when the system has. */
    public record Share(String name, double pf, double criticality) {}
}
