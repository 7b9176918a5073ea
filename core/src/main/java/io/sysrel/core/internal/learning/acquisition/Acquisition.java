package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.error.Candidate;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import java.util.List;

/** Chooses the next runs. Any run that is pending in an emulator's design should count as made. */
@FunctionalInterface
public interface Acquisition {

    /**
     * The runs worth making, the best first; none if no candidate is worth one.
     *
     * @param costs of a run of each black box; empty where they count alike
     */
    List<Proposal> propose(Posterior posterior, List<Candidate> candidates, List<Double> costs);
}
