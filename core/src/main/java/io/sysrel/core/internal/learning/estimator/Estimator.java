package io.sysrel.core.internal.learning.estimator;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Sampled;

/** Samples the surrogates. */
public interface Estimator {

    /** What they show, which must be final if the iteration's plan is precise, and may be otherwise. */
    Sampled sample(Posterior posterior, Iteration iteration);
}
