package io.sysrel.core.internal.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.iteration.Scored;
import java.util.List;

/** Stops after one final estimate, for a problem with nothing to learn. */
public final class SingleEstimate implements StoppingRule {

    @Override
    public Decision decide(List<Scored> history, Settings settings, boolean budgetLeft) {
        return history.get(history.size() - 1).plan().settings().equals(settings)
                ? new Decision.Stop(null, List.of())
                : new Decision.Finalise();
    }
}
