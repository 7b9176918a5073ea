package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.Settings;

/** Decides what follows an iteration. */
public interface StoppingRule {

    /**
     * Decides.
     *
     * @param history of at least one iteration
     * @param settings those now in force, which a resumed study may have changed since the last iteration
     * @param budgetLeft whether any more runs may be made
     */
    Decision decide(History history, Settings settings, boolean budgetLeft);
}
