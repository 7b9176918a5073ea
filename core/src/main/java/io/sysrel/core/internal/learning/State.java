package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.learning.iteration.Iteration.Plan;
import io.sysrel.core.internal.learning.iteration.Iteration.Scored;
import io.sysrel.core.internal.learning.stopping.History;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.internal.runs.ledger.Ledger.Request;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a study knows. Immutable.
 *
 * @param history the iterations that have come back
 * @param plan that of the iteration under way; null between iterations
 * @param basis the ledger as that iteration found it; null if it waits for all runs, as in a study of batches
 * @param seen how many requests the last iteration that came back knew of, answered or not
 */
public record State(
        Ledger ledger,
        List<Scored> history,
        @Nullable Plan plan,
        @Nullable Ledger basis,
        int seen) {
    /** Before the first run, given each black box's earlier ones. */
    public static State start(List<Design> earlier) {
        return new State(Ledger.of(earlier), List.of(), null, null, 0);
    }

    State with(Ledger other) {
        return new State(other, history, plan, basis, seen);
    }

    /** This state with an iteration under way that waits for all runs. */
    State planning(Plan next) {
        return new State(ledger, history, next, null, seen);
    }

    /** This state with an iteration under way that waits for none. */
    State beginning(Plan next) {
        return new State(ledger.withPendingAfter(iteration()), history, next, ledger, seen);
    }

    State after(Scored iteration) {
        return new State(
                ledger,
                Stream.concat(history.stream(), Stream.of(iteration)).toList(),
                null,
                null,
                Objects.requireNonNullElse(basis, ledger).requests().size());
    }

    State withoutIteration() {
        return new State(ledger, history, null, null, seen);
    }

    /** Whether the steps of an iteration are due. */
    public boolean iterating() {
        return plan != null && (basis != null || !ledger.waiting());
    }

    /** The input of those steps. */
    public Iteration steps() {
        return new Iteration(
                iteration(),
                Objects.requireNonNull(plan),
                Objects.requireNonNullElse(basis, ledger).designs(),
                last().map(Scored::fits).orElse(List.of()));
    }

    /** The first iteration that can know the outcome of a request made now. */
    public int nextToKnow() {
        return basis == null ? iteration() : iteration() + 1;
    }

    /** The requests whose answers came too late for the last iteration that came back. */
    List<Request> news() {
        return ledger.requests().stream()
                .filter(request ->
                        request.iteration() >= iteration() && !request.outcome().pending())
                .toList();
    }

    /** The number of the iteration that is under way or comes next. */
    public int iteration() {
        return history.size() + 1;
    }

    History progress() {
        int[] runs = new int[history.size() + 3];
        ledger.requests().forEach(request -> runs[request.iteration()]++);
        Arrays.parallelPrefix(runs, Integer::sum);
        return new History(
                history, Arrays.stream(runs, 1, history.size() + 1).boxed().toList());
    }

    public Optional<Scored> last() {
        return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
    }
}
