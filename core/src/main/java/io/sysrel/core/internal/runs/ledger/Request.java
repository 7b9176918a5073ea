package io.sysrel.core.internal.runs.ledger;

import io.sysrel.core.internal.runs.design.Point;
import io.sysrel.core.internal.runs.design.RunOutcome;
import java.util.List;
import java.util.stream.Stream;

/**
 * A point that the method asked for. This is what counts against the budget.
 *
 * @param runs the places in the ledger of the model runs that give its value, stage by stage in the order of its calls
 * @param iteration the first iteration that can know its outcome
 */
public record Request(Point point, List<Integer> runs, int iteration, RunOutcome outcome) {

    public static Request pending(Point point, List<Integer> runs, int iteration) {
        return new Request(point, runs, iteration, new RunOutcome.Pending());
    }

    Request with(List<Integer> further) {
        return new Request(point, Stream.concat(runs.stream(), further.stream()).toList(), iteration, outcome);
    }

    Request in(int later) {
        return new Request(point, runs, later, outcome);
    }

    Request with(RunOutcome other) {
        return new Request(point, runs, iteration, other);
    }
}
