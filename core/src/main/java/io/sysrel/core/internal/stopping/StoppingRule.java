package io.sysrel.core.internal.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.iteration.Scored;
import java.util.List;

/** Decides what follows an iteration. */
public interface StoppingRule {

    /**
     * Decides.
     *
     * @param history the iterations so far; at least one
     * @param settings those now in force, which a resumed study may have changed since the last iteration
     * @param budgetLeft whether any more runs may be made
     */
    Decision decide(List<Scored> history, Settings settings, boolean budgetLeft);
}
