package io.sysrel.core.internal.explanation;

import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.system.Analysis;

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
