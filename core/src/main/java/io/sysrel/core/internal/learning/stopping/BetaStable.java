package io.sysrel.core.internal.learning.stopping;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import java.util.List;
import java.util.stream.IntStream;

/** Stops when the relative change of beta has been within the tolerance so many times in a row. */
public record BetaStable(int times) implements StoppingRule {
    /** Beta's change is taken relative to at least this, since beta may be zero or negative. */
    private static final double SMALLEST_BETA = 0.5;

    private static final String WARNING =
            "The paper's method has no estimate of the surrogates' error: the interval covers sampling only. The default method, adaptive, covers both.";

    @Override
    public Decision decide(History history, Settings settings, boolean budgetLeft) {
        // A final estimate uses other random numbers, so its beta is not compared with the rest.
        List<Scored> learning = history.iterations().stream()
                .filter(scored -> !scored.plan().precise())
                .toList();
        boolean stable = learning.size() > times
                && IntStream.range(learning.size() - times, learning.size())
                        .allMatch(k -> same(
                                learning.get(k - 1).estimate(), learning.get(k).estimate(), settings.tolerance()));
        if (!stable && budgetLeft) {
            return new Decision.Enrich(learning.get(learning.size() - 1).proposedPoints());
        }
        return history.last().plan().equals(new Plan(true, settings))
                ? new Decision.Stop(stable ? null : "beta had settled", List.of(WARNING))
                : new Decision.Finalise();
    }

    private static boolean same(Estimate before, Estimate after, double tolerance) {
        Double from = before.beta();
        Double to = after.beta();
        return (from == null || to == null)
                ? before.pf() == after.pf()
                : Math.abs(to - from) <= tolerance * Math.max(SMALLEST_BETA, Math.abs(from));
    }
}
