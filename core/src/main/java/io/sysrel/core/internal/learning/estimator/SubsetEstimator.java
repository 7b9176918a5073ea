package io.sysrel.core.internal.learning.estimator;

import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.learning.acquisition.CandidatePool;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Sampled;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;

/**
 * Subset simulation on the surrogates' medians, with its samples as the pool of candidates. The pool is too large to
 * travel, so it is screened here by a rough U_sys.
 *
 * @param share of the pool that the acquisition will want, by lowest U_sys
 */
public record SubsetEstimator(int samplesPerLevel, double conditionalProbability, double share) implements Estimator {

    @Override
    public Sampled sample(Posterior posterior, Iteration iteration) {
        return new Sampled(
                iteration,
                iteration.plan().precise()
                        ? FinalEstimate.withoutSurrogateError(posterior).explained()
                        : interim(posterior),
                null);
    }

    private Assessment interim(Posterior posterior) {
        Margin margin = posterior.system().whole().margin();
        int width = posterior.analysis().inputs().dimension();
        CandidatePool pool = new CandidatePool(posterior);
        // One seed for all iterations: with common random numbers, beta moves only when the surrogates do.
        SubsetSimulation.Outcome outcome = new SubsetSimulation(
                        samplesPerLevel, (int) Math.round(1 / conditionalProbability), RareEvent.FLOOR)
                .run(
                        margin,
                        posterior.analysis().seed("paper"),
                        level -> pool.add(level.map(point -> margin.complete(point, new double[width]))));
        ErrorBudget errors = ErrorBudget.NONE.plusUnknown(outcome.reached() ? 0 : outcome.probability(), 0);
        return Assessment.interim(errors.estimate(outcome.pf(), outcome.cov(), null), pool.lowest(share), Caveats.NONE);
    }
}
