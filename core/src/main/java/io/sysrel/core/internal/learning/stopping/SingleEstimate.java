package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.Settings;
import java.util.List;

/** Stops after one final estimate, for a problem with nothing to learn. */
public final class SingleEstimate implements StoppingRule {

    @Override
    public Decision decide(History history, Settings settings, boolean budgetLeft) {
        return history.last().plan().settings().equals(settings)
                ? new Decision.Stop(null, List.of())
                : new Decision.Finalise();
    }
}
