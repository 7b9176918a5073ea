package io.sysrel.core.internal.result;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.probability.ReliabilityIndex;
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

    /** A limit state's own failure probability, and the probability that it has failed when the system has. */
    public record Share(String name, double pf, double criticality) {}

    public static Estimate of(
            double pf,
            double samplingCov,
            ErrorBudget errors,
            @Nullable Double surrogateError,
            List<Share> limitStates) {
        Double beta = pf > 0 && pf < 1 ? Double.valueOf(ReliabilityIndex.of(pf)) : null;
        return new Estimate(pf, beta, errors.interval(pf, samplingCov), samplingCov, surrogateError, limitStates);
    }
}
