package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.learning.method.Method;
import io.sysrel.core.internal.learning.stopping.Decision;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.question.Conclusion;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.FirstRuns;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.ledger.CallGraph;
import io.sysrel.core.internal.runs.ledger.Costs;
import io.sysrel.core.internal.runs.ledger.Ledger.Batch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a learner has prepared, and what its schedules have in common. */
record Setup(Analysis analysis, Question question, Method method, CallGraph calls, Costs costs) {
    /** The default budget, unless that is less than so many times the initial designs. */
    private static final int DEFAULT_BUDGET = 500;

    private static final int BUDGET_PER_INITIAL_RUN = 3;

    Settings settings() {
        return analysis.settings();
    }

    FirstRuns firstRuns(State state) {
        return new FirstRuns(analysis, method.initialDesign(), state.ledger().designs());
    }

    /** The runs that come before any that learning chooses: the initial designs' rest, and the controls of a suspect simulator. */
    List<Point> required(State state) {
        return Stream.concat(firstRuns(state).missing().stream(), CrashRules.controls(state.ledger()).stream())
                .toList();
    }

    int initialSize() {
        return analysis.boxes().stream().mapToInt(method.initialDesign()::size).sum();
    }

    int budget() {
        Integer given = settings().maxEvaluations();
        return given != null ? given : Math.max(DEFAULT_BUDGET, BUDGET_PER_INITIAL_RUN * initialSize());
    }

    /** How many more points may be asked for. */
    int left(State state) {
        return Math.max(0, budget() - state.ledger().requests().size());
    }

    /** Whether half of the budget is left. Only then are runs spent on saving time or cost, which the answer does not need. */
    boolean roomToSpare(State state) {
        return 2 * left(state) > budget();
    }

    /** The points, as far as the budget goes. */
    Batch batch(State state, List<Point> points) {
        return state.ledger().batch(points.stream().limit(left(state)).toList(), state.nextToKnow(), calls);
    }

    Plan plan(State state, boolean precise) {
        return new Plan(precise, settings(), roomToSpare(state) ? costs.of(state.ledger()) : List.of());
    }

    Decision decide(State state) {
        return method.stoppingRule().decide(state.progress(), settings(), left(state) > 0);
    }

    /** The end of a study whose budget does not cover its initial designs, if this is one. */
    Optional<Next> refusal(State state) {
        int needed = state.history().isEmpty() ? firstRuns(state).missingInAll() : 0;
        return needed <= left(state)
                ? Optional.empty()
                : Optional.of(new Next.Finish(
                        Status.BUDGET_EXHAUSTED,
                        List.of(
                                "The budget of %d evaluations does not cover the initial design of %d, so nothing was run. Raise analysis.maxEvaluations."
                                        .formatted(budget(), needed))));
    }

    /** The end of a study on its last iteration's estimate. */
    Next finish(State state, Decision.Stop stop) {
        Scored last = state.last().orElseThrow();
        String unmet = stop.unmetGoal();
        Conclusion.Ending ending = new Conclusion.Ending(
                settings(),
                last.estimate(),
                last.caveats(),
                Objects.requireNonNull(last.findings()),
                unmet == null ? null : new Conclusion.Shortfall(unmet, budget(), left(state) == 0),
                state.ledger().designs().stream()
                        .flatMap(design -> design.crashed().stream())
                        .toList());
        Conclusion conclusion = question.conclude(ending, last.answer());
        List<String> cost = unmet == null ? Forecast.costOfMore(state.progress(), settings()) : List.of();
        return new Next.Finish(
                conclusion.status(),
                Stream.of(conclusion.warnings(), stop.warnings(), cost)
                        .flatMap(List::stream)
                        .toList());
    }
}
