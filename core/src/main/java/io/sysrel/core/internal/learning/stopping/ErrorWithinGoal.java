package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.runs.design.Run.Point;
import java.util.List;
import java.util.stream.Stream;

/** Stops when the estimator has found the error within the goal and no check due, and so gone final. */
public final class ErrorWithinGoal implements StoppingRule {
    @Override
    public Decision decide(History history, Settings settings, boolean budgetLeft) {
        Scored last = history.last();
        List<Point> checks = last.caveats().checks();
        if (!last.plan().settings().equals(settings)) {
            return new Decision.Enrich(List.of());
        }
        if (last.findings() != null) {
            String goal = !checks.isEmpty()
                    ? "the surrogates had been tested everywhere that matters"
                    : switch (settings.stop()) {
                        case ACCURACY ->
                            (last.answer() == null
                                            ? "the interval"
                                            : last.answer().noun()) + " met the accuracy";
                        case VERDICT -> "the verdict was certain";
                        case AUTOMATIC, TOLERANCE -> "the surrogates met the tolerance";
                    };
            return new Decision.Stop(last.caveats().shortOfGoal() ? goal : null, List.of());
        }
        List<Point> wanted = checks.isEmpty() || settings.asynchronous()
                ? Stream.concat(checks.stream(), last.proposedPoints().stream()).toList()
                : checks;
        return wanted.isEmpty() || !budgetLeft ? new Decision.Finalise() : new Decision.Enrich(wanted);
    }
}
