package io.sysrel.core.internal.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.iteration.Scored;
import java.util.List;

/** Stops when the estimator has found the surrogates' error within the tolerance and no check due, and so gone final. */
public final class ErrorWithinTolerance implements StoppingRule {

    @Override
    public Decision decide(List<Scored> history, Settings settings, boolean budgetLeft) {
        Scored last = history.get(history.size() - 1);
        List<Point> checks = last.caveats().checks();
        if (!last.plan().settings().equals(settings)) {
            return new Decision.Enrich(List.of());
        }
        if (last.findings() != null) {
            String goal = checks.isEmpty()
                    ? "the surrogates met the tolerance"
                    : "the surrogates had been tested everywhere that matters";
            return new Decision.Stop(last.caveats().unsettled() ? goal : null, List.of());
        }
        List<Point> wanted = checks.isEmpty() ? last.proposedPoints() : checks;
        return wanted.isEmpty() || !budgetLeft ? new Decision.Finalise() : new Decision.Enrich(wanted);
    }
}
