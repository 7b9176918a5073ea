package io.sysrel.core.internal.acquisition;

import io.sysrel.core.internal.posterior.Posterior;
import java.util.List;

/** Chooses the next runs. It may read the pending ones from the emulators' designs. */
@FunctionalInterface
public interface Acquisition {

    /** The runs worth making, the best first; none if no candidate is worth one. */
    List<Proposal> propose(Posterior posterior, List<Candidate> candidates);
}
