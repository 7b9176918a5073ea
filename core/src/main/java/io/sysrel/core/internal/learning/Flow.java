package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.learning.stopping.Decision;
import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.design.FirstRuns;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.ledger.Ledger.Request;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The schedule of an asynchronous study. A free slot takes the next run that the last iteration wished for, and never waits
 * for the one under way. An iteration begins whenever there is a new answer and none is under way. The study ends once the
 * answered runs alone have met its goal and its checks, and no run in flight can change that.
 */
final class Flow {
    private final Setup setup;
    private final State state;
    private final FirstRuns first;
    private final Stragglers stragglers;
    private @Nullable Decision decided;

    Flow(Setup setup, State state, RunClock clock) {
        this.setup = setup;
        this.state = state;
        first = setup.firstRuns(state);
        stragglers = new Stragglers(first, state.ledger(), clock);
    }

    Next next() {
        Optional<Next> refusal = state.ledger().requests().isEmpty() ? setup.refusal(state) : Optional.empty();
        return refusal.or(() -> state.ledger().sequels(setup.calls()).map(Next.Add::new))
                .or(this::start)
                .or(() -> state.iterating() ? Optional.of(new Next.Compute()) : Optional.empty())
                .or(() -> onTrial() ? Optional.of(new Next.Wait()) : Optional.empty())
                .orElseGet(() -> state.history().isEmpty() ? beginFirst() : beginOrEnd());
    }

    /** The runs to start now. An initial design is entered whole, and its caller starts no more than {@code batch} at once. */
    private Optional<Next> start() {
        if (setup.left(state) == 0) {
            return Optional.empty();
        }
        List<Point> points = setup.required(state);
        if (points.isEmpty() && freeSlots() > 0 && !onTrial()) {
            points = state.history().isEmpty()
                    ? beforeFirstFit()
                    : wished().stream().limit(freeSlots()).toList();
        }
        return points.isEmpty() ? Optional.empty() : Optional.of(new Next.Add(setup.batch(state, points)));
    }

    /** While a simulator may be broken, nothing is learned from its crashes, and no budget is spent on more. */
    private boolean onTrial() {
        return state.ledger().waiting() && CrashRules.suspect(state.ledger());
    }

    private int freeSlots() {
        return setup.settings().batch() - state.ledger().pendingRuns().length;
    }

    private List<Point> beforeFirstFit() {
        if (setup.left(state) <= first.missingInAll() || first.suffice()) {
            return List.of();
        }
        Optional<Point> spare = setup.roomToSpare(state) ? first.spare() : Optional.empty();
        return spare.or(() -> stragglers.twins(true, false).stream().findFirst()).stream()
                .toList();
    }

    /** The most urgent first. */
    private List<Point> wished() {
        List<Point> needed = decision() instanceof Decision.Enrich enrich
                ? new Reserve(state, first).stillWanted(enrich.points())
                : List.of();
        return Stream.concat(stragglers.twins(needed.isEmpty(), setup.roomToSpare(state)).stream(), needed.stream())
                .toList();
    }

    private Decision decision() {
        if (decided == null) {
            decided = setup.decide(state);
        }
        return decided;
    }

    private Next beginFirst() {
        return first.suffice() || !state.ledger().waiting()
                ? new Next.Begin(setup.plan(state, setup.analysis().direct()))
                : new Next.Wait();
    }

    private Next beginOrEnd() {
        Decision decision = decision();
        Scored last = state.last().orElseThrow();
        List<Request> news = state.news();
        if (decision instanceof Decision.Stop stop) {
            if (!news.isEmpty() && !foreseen(news, last)) {
                return begin(false);
            }
            return stragglers.mayChangeTheAnswer() ? new Next.Wait() : setup.finish(state, stop);
        }
        if (!news.isEmpty() || !last.plan().settings().equals(setup.settings())) {
            return begin(false);
        }
        if (stragglers.anyOutstanding() || (freeSlots() <= 0 && decision instanceof Decision.Enrich)) {
            return new Next.Wait();
        }
        return begin(decision instanceof Decision.Finalise);
    }

    /** Whether the answers that came after a final estimate's surrogates were fitted only bear them out. */
    private boolean foreseen(List<Request> news, Scored last) {
        return news.stream()
                        .allMatch(request -> request.outcome().completed()
                                && !request.point().purpose().searches())
                && setup.method().fitter().foresaw(setup.analysis(), first.designs(), last.fits());
    }

    private Next begin(boolean precise) {
        return new Next.Begin(setup.plan(state, precise));
    }
}
