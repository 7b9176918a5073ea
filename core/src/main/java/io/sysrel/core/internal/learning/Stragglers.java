package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.FirstRuns;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.design.Twins;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.internal.runs.ledger.Ledger.ModelRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which runs in flight a study must wait for. Solvers are often slow just where something happens, so to drop the slow runs
 * would be to drop the failures. A run that searches, or that is overdue, is therefore waited for. An overdue one gets a twin,
 * which stands in for it by answering first. If the place is the cause, the twin is slow too and the study waits on.
 */
final class Stragglers {
    /** A run is slow after so many times the median of its model's durations, and overdue after so many times the longest. */
    private static final double LATE = 2;

    private static final double USUAL = 0.5;
    private static final double LONGEST = 1;
    /** Delays of fewer seconds than this come from the machine, and say nothing of a run. */
    private static final double SHORTEST_DELAY = 2;
    /** While there is other work, a twin waits until so many rounds of later runs have answered. The first answers are the quick ones. */
    private static final int ROUNDS = 2;

    private final FirstRuns first;
    private final Ledger ledger;
    private final RunClock clock;
    private int @Nullable [] places;

    Stragglers(FirstRuns first, Ledger ledger, RunClock clock) {
        this.first = first;
        this.ledger = ledger;
        this.clock = clock;
    }

    boolean anyOutstanding() {
        return outstanding().findAny().isPresent();
    }

    boolean mayChangeTheAnswer() {
        return outstanding().anyMatch(k -> point(k).purpose().searches() || overdue(k));
    }

    /**
     * The twins to start. An overdue run needs one, since it may never end. That of a slow one may only shorten the wait, as
     * the backup tasks of Dean and Ghemawat (2004) do.
     *
     * @param idle whether the study has nothing else to run
     * @param spare whether it can afford runs that only save time
     */
    List<Point> twins(boolean idle, boolean spare) {
        return outstanding()
                .filter(k -> (overdue(k) && (idle || overtaken(k)))
                        || (idle && spare && point(k).purpose().searches() && late(k, USUAL)))
                .mapToObj(this::point)
                .flatMap(slow -> twin(slow).stream())
                .toList();
    }

    /** Empty if it has one already, or cannot have one. */
    private Optional<Point> twin(Point slow) {
        int box = ledger.blackBoxes().indexOf(slow.blackBox());
        Twins twins = new Twins(first.scaled(box));
        Design design = first.designs().get(box);
        double[] inputs = twins.of(slow.inputs());
        boolean fresh = design.runs().stream().noneMatch(run -> Arrays.equals(run.inputs(), inputs));
        boolean alone = design.pending().stream()
                .filter(run -> Arrays.equals(run.inputs(), slow.inputs()))
                .flatMap(run -> twins.standIns(run, design))
                .findAny()
                .isEmpty();
        return fresh && alone ? Optional.of(new Point(slow.blackBox(), inputs, Purpose.SPARE)) : Optional.empty();
    }

    private Point point(int request) {
        return ledger.requests().get(request).point();
    }

    /** The places of the pending requests for which no twin has answered. */
    private IntStream outstanding() {
        if (places == null) {
            places = findOutstanding().toArray();
        }
        return IntStream.of(places);
    }

    private IntStream findOutstanding() {
        List<Point> points = new ArrayList<>();
        for (int box = 0; box < first.designs().size(); box++) {
            Design design = first.designs().get(box);
            for (Run run : new Twins(first.scaled(box)).outstanding(design)) {
                points.add(new Point(design.blackBox(), run.inputs(), run.purpose()));
            }
        }
        return IntStream.range(0, ledger.requests().size())
                .filter(k -> ledger.requests().get(k).outcome().pending()
                        && points.stream().anyMatch(point(k)::sameRunAs));
    }

    private boolean overdue(int request) {
        return late(request, LONGEST);
    }

    /** Whether one of its model runs has far outlasted this quantile of the durations. */
    private boolean late(int request, double quantile) {
        return ledger.requests().get(request).runs().stream().anyMatch(place -> {
            ModelRun run = ledger.runs().get(place);
            double[] known = ledger.seconds(run.model()).toArray();
            return run.outcome().pending()
                    && known.length > 0
                    && clock.seconds(place) > Math.max(SHORTEST_DELAY, LATE * Vectors.quantile(known, quantile));
        });
    }

    private boolean overtaken(int request) {
        return ledger.requests().stream()
                        .skip(request)
                        .filter(later -> !later.outcome().pending())
                        .count()
                >= (long) ROUNDS * first.analysis().settings().batch();
    }
}
