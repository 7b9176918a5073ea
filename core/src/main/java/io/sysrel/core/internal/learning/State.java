package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.design.Design;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.iteration.Scored;
import io.sysrel.core.internal.ledger.Ledger;
import io.sysrel.core.internal.stopping.History;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a study knows. Immutable.
 *
 * @param history the iterations that have come back
 * @param plan that of the iteration under way; null between iterations
 */
public record State(
        Ledger ledger, List<Scored> history, @Nullable Plan plan) {

    /** Before the first run, given each black box's earlier ones. */
    public static State start(List<Design> earlier) {
        return new State(Ledger.of(earlier), List.of(), null);
    }

    /** The number of the iteration that is under way or comes next. */
    public int iteration() {
        return history.size() + 1;
    }

    History progress() {
        int[] runs = new int[history.size() + 2];
        ledger.requests().forEach(request -> runs[request.iteration()]++);
        Arrays.parallelPrefix(runs, Integer::sum);
        return new History(
                history, Arrays.stream(runs, 1, history.size() + 1).boxed().toList());
    }

    public Optional<Scored> last() {
        return history.isEmpty() ? Optional.empty() : Optional.of(history.get(history.size() - 1));
    }
}
