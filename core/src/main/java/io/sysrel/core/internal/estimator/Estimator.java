package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.result.Assessment;

/** Samples the surrogates. */
public interface Estimator {

    /** The assessment, which must be a final one if the iteration's plan is precise, and may be otherwise. */
    Assessment assess(Posterior posterior, Iteration iteration);
}
