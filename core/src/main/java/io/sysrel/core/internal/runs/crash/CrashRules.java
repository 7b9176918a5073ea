package io.sysrel.core.internal.runs.crash;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.runs.design.Design;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.core.internal.runs.ledger.Ledger.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What crashed runs mean for a study as a whole. Requests count in the order of asking, since crashes tend to answer first. */
public final class CrashRules {
    /**
     * A simulator counts as broken when its first runs all crash: its initial design, but no more than this many. Were
     * half of the input space to crash, that would happen by chance once in 256 studies.
     */
    private static final int MOST_FIRST_RUNS = 8;

    /** Fewer crashes than this say too little. */
    private static final int FEWEST_FIRST_RUNS = 3;

    private CrashRules() {}

    /** Why the study must stop during this iteration, if it must. */
    public static Optional<Fatal> fatal(Ledger ledger, Settings settings, int iteration) {
        if (settings.onFailedRun() == Settings.OnFailedRun.STOP) {
            return ledger.requests().stream()
                    .takeWhile(request ->
                            settings.asynchronous() || !request.outcome().pending())
                    .filter(request -> request.outcome().crashed())
                    .findFirst()
                    .map(request -> new Fatal.Forbidden(request.point().blackBox(), error(request)));
        }
        for (Design earlier : ledger.earlier()) {
            List<Request> requests = ledger.requestsOf(earlier.blackBox());
            int first = firstRuns(earlier, requests);
            if (requests.size() >= first
                    && requests.stream()
                            .limit(first)
                            .allMatch(request -> request.outcome().crashed())
                    && requests.get(first - 1).iteration() >= iteration) {
                return Optional.of(new Fatal.BrokenSimulator(earlier.blackBox(), first, error(requests.get(0))));
            }
        }
        return Optional.empty();
    }

    /** How many runs must all crash. After earlier runs that completed, those up to a repeat of one of them. */
    private static int firstRuns(Design earlier, List<Request> requests) {
        if (earlier.completed().isEmpty()) {
            long initial = requests.stream()
                    .filter(request -> request.iteration() == 1)
                    .count();
            return (int) Math.max(FEWEST_FIRST_RUNS, Math.min(MOST_FIRST_RUNS, initial));
        }
        Point control = control(earlier);
        return 1
                + IntStream.range(0, requests.size())
                        .filter(k -> requests.get(k).point().sameRunAs(control))
                        .findFirst()
                        .orElse(requests.size());
    }

    /**
     * Control runs. Earlier runs usually cover where the simulator works, so that new ones go where it may not. If all of
     * those crash, only repeating an earlier run tells a real edge from a simulator that no longer runs at all.
     */
    public static List<Point> controls(Ledger ledger) {
        return suspects(ledger)
                .map(CrashRules::control)
                .filter(control ->
                        ledger.requests().stream().map(Request::point).noneMatch(control::sameRunAs))
                .toList();
    }

    /** Whether it is open that a simulator which made earlier runs no longer runs at all. */
    public static boolean suspect(Ledger ledger) {
        return suspects(ledger).findAny().isPresent();
    }

    private static Stream<Design> suspects(Ledger ledger) {
        return ledger.earlier().stream()
                .filter(earlier -> !earlier.completed().isEmpty())
                .filter(earlier -> {
                    List<Run.Outcome> outcomes = ledger.requestsOf(earlier.blackBox()).stream()
                            .map(Request::outcome)
                            .toList();
                    return outcomes.stream().anyMatch(Run.Outcome::crashed)
                            && outcomes.stream().noneMatch(Run.Outcome::completed);
                });
    }

    private static Point control(Design earlier) {
        return new Point(earlier.blackBox(), earlier.completed().get(0).inputs(), Purpose.CHECK);
    }

    /** One warning for each black box that has crashed, with its first error unless another warning already quotes that. */
    public static List<String> warnings(Ledger ledger, List<String> others) {
        List<String> warnings = new ArrayList<>();
        for (String blackBox : ledger.blackBoxes()) {
            List<Request> answered = ledger.requestsOf(blackBox).stream()
                    .filter(request -> !request.outcome().pending())
                    .toList();
            List<Request> crashed = answered.stream()
                    .filter(request -> request.outcome().crashed())
                    .toList();
            if (!crashed.isEmpty()) {
                String first = error(crashed.get(0));
                warnings.add(crashed.size() + " of " + answered.size() + " runs of " + blackBox + " failed."
                        + (others.stream().anyMatch(other -> other.endsWith(first)) ? "" : " The first: " + first));
            }
        }
        return warnings;
    }

    private static String error(Request crashed) {
        return Objects.requireNonNull(crashed.outcome().errorOrNull());
    }

    /** Crashes after which a study must not go on. */
    public sealed interface Fatal {

        /** A run crashed under {@code onFailedRun: stop}. */
        record Forbidden(String blackBox, String error) implements Fatal {}

        /** The first runs of a black box all crashed, so its coupling is probably wrong. The error is the first run's. */
        record BrokenSimulator(String blackBox, int runs, String error) implements Fatal {}
    }
}
