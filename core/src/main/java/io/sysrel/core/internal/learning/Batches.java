package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.stopping.Decision;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.ledger.Ledger;
import java.util.List;

/** The schedule of a study in which each iteration waits for all runs. Its result depends on the seed alone. */
record Batches(Setup setup, State state) {
    Next next() {
        Plan plan = state.plan();
        if (plan == null) {
            return setup.refusal(state).orElseGet(this::decide);
        }
        Ledger ledger = state.ledger();
        if (ledger.waiting()) {
            // Waiting for all runs keeps the order of their answers out of the result.
            return ledger.pendingRuns().length > 0
                    ? new Next.Wait()
                    : new Next.Evaluate(plan, ledger.sequels(setup.calls()).orElseThrow());
        }
        List<Point> downstream = state.history().isEmpty() && setup.left(state) > 0
                ? setup.firstRuns(state).unstarted()
                : List.of();
        return downstream.isEmpty() ? new Next.Compute() : evaluate(downstream, plan);
    }

    private Next decide() {
        if (state.history().isEmpty()) {
            return evaluate(
                    setup.firstRuns(state).missing(),
                    setup.plan(state, setup.analysis().direct()));
        }
        List<Point> required = setup.required(state);
        Decision decision =
                !required.isEmpty() && setup.left(state) > 0 ? new Decision.Enrich(required) : setup.decide(state);
        if (decision instanceof Decision.Enrich enrich) {
            return evaluate(enrich.points(), setup.plan(state, false));
        }
        return decision instanceof Decision.Stop stop
                ? setup.finish(state, stop)
                : evaluate(List.of(), setup.plan(state, true));
    }

    private Next evaluate(List<Point> points, Plan plan) {
        return new Next.Evaluate(plan, setup.batch(state, points));
    }
}
