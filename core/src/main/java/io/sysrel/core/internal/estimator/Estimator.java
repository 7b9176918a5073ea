package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.iteration.Sampled;
import io.sysrel.core.internal.posterior.Posterior;

/** Samples the surrogates. */
public interface Estimator {

    /** What they show, which must be final if the iteration's plan is precise, and may be otherwise. */
    Sampled sample(Posterior posterior, Iteration iteration);
}
