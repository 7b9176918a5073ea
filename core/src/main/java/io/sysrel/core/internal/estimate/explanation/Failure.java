package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.problem.system.Analysis;

/**
 * A system's failure, as its final estimate found it.
 *
 * @param sample as complete points
 * @param errors those of the surrogates and of crashed runs
 */
public record Failure(Posterior posterior, double pf, double cov, WeightedSample sample, ErrorBudget errors) {
    Analysis analysis() {
        return posterior.analysis();
    }

    Seed seed() {
        return analysis().seed("final");
    }

    /** How far those errors may move Pf, as a share of it. */
    double relativeError() {
        return ErrorBudget.halfWidth(pf, errors.interval(pf, 0));
    }
}
