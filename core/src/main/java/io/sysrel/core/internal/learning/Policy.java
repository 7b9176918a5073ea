package io.sysrel.core.internal.learning;

import io.sysrel.core.Status;
import io.sysrel.core.internal.response.BlackBox;
import java.util.ArrayList;
import java.util.List;

/** Decides what a study does next, from its designs and the iterations so far. It never exceeds the budget. */
public final class Policy {

    /** The paper stops when beta has settled this many times in a row. */
    private static final int SETTLED_TIMES = 3;
    /** Beta's change is taken relative to at least this, since beta may be zero or negative. */
    private static final double SMALLEST_BETA = 0.5;

    private Policy() {}

    /** The input of the next iteration, once the points of a decision have been run. */
    public static Iteration iteration(Analysis analysis, List<Design> designs, List<Scored> history, Plan plan) {
        Scored last = history.isEmpty() ? null : history.get(history.size() - 1);
        boolean reusable = last != null
                && last.plan().settings().surrogate() == plan.settings().surrogate()
                && last.plan().settings().method() == plan.settings().method();
        return new Iteration(history.size() + 1, plan, designs, last != null && reusable ? last.fits() : List.of());
    }

    public static Decision decide(Analysis analysis, List<Design> designs, List<Scored> history) {
        int left = analysis.budget()
                - designs.stream()
                        .mapToInt(design -> design.runs().size() - design.count(Purpose.EARLIER))
                        .sum();
        List<Point> initial = initial(analysis, designs);
        if (history.isEmpty()) {
            return initial.size() <= left
                    ? proceed(analysis, initial, analysis.direct())
                    : new Decision.Finish(
                            Status.BUDGET_EXHAUSTED,
                            List.of(
                                    "The budget of %d evaluations does not cover the initial design of %d, so nothing was run. Raise analysis.maxEvaluations."
                                            .formatted(analysis.budget(), initial.size())));
        }
        if (!initial.isEmpty() && left > 0) {
            return proceed(analysis, initial.stream().limit(left).toList(), false);
        }
        Scored last = history.get(history.size() - 1);
        boolean current = last.plan().settings().equals(analysis.settings());
        if (analysis.paper() && !analysis.direct()) {
            return paper(analysis, designs, history, left, current);
        }
        if (!current) {
            return proceed(analysis, List.of(), analysis.direct());
        }
        if (last.findings() != null) {
            return Ending.of(analysis, designs, last, last.doubts().unsettled(), left);
        }
        List<Point> wanted =
                last.doubts().checks().isEmpty() ? points(last) : last.doubts().checks();
        return wanted.isEmpty() || left <= 0
                ? proceed(analysis, List.of(), true)
                : proceed(analysis, wanted.stream().limit(left).toList(), false);
    }

    private static Decision paper(
            Analysis analysis, List<Design> designs, List<Scored> history, int left, boolean current) {
        List<Scored> learning =
                history.stream().filter(scored -> !scored.plan().precise()).toList();
        boolean settled = settled(learning, analysis.settings().tolerance());
        if (!settled && left > 0) {
            return proceed(
                    analysis,
                    points(learning.get(learning.size() - 1)).stream()
                            .limit(left)
                            .toList(),
                    false);
        }
        Scored last = history.get(history.size() - 1);
        return current && last.plan().precise()
                ? Ending.of(analysis, designs, last, !settled, left)
                : proceed(analysis, List.of(), true);
    }

    private static boolean settled(List<Scored> history, double tolerance) {
        if (history.size() <= SETTLED_TIMES) {
            return false;
        }
        for (int k = history.size() - SETTLED_TIMES; k < history.size(); k++) {
            Estimate before = history.get(k - 1).estimate();
            Estimate after = history.get(k).estimate();
            Double from = before.beta();
            Double to = after.beta();
            boolean same = (from == null || to == null)
                    ? before.pf() == after.pf()
                    : Math.abs(to - from) <= tolerance * Math.max(SMALLEST_BETA, Math.abs(from));
            if (!same) {
                return false;
            }
        }
        return true;
    }

    private static List<Point> initial(Analysis analysis, List<Design> designs) {
        List<Point> points = new ArrayList<>();
        for (int b = 0; b < designs.size(); b++) {
            BlackBox box = analysis.layout().boxes().get(b);
            InitialDesign.missing(analysis, box, designs.get(b))
                    .forEach(inputs -> points.add(new Point(box.name(), inputs, Purpose.INITIAL)));
        }
        return points;
    }

    private static List<Point> points(Scored scored) {
        return scored.proposals().stream().map(Proposal::point).toList();
    }

    private static Decision proceed(Analysis analysis, List<Point> points, boolean precise) {
        return new Decision.Continue(points, new Plan(precise, analysis.settings()));
    }
}
