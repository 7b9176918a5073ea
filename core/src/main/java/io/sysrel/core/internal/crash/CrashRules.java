package io.sysrel.core.internal.crash;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.ledger.Ledger;
import io.sysrel.core.internal.ledger.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What crashed runs mean for a study as a whole. Requests count in the order of asking, never in that of answering. */
public final class CrashRules {
    /**
     * A simulator counts as broken when its first runs all crash: its initial design, but no more than this many. Were
     * half of the input space to crash, that would happen by chance once in 256 studies.
     */
    private static final int MOST_FIRST_RUNS = 8;

    /** Fewer crashes than this say too little, as when {@code data} has left only one point to ask for. */
    private static final int FEWEST_FIRST_RUNS = 3;

    private CrashRules() {}

    /** Why the study must stop during this iteration, if it must. */
    public static Optional<FatalCrash> fatal(Ledger ledger, Settings.OnFailedRun policy, int iteration) {
        if (policy == Settings.OnFailedRun.STOP) {
            return ledger.requests().stream()
                    .takeWhile(request -> !request.outcome().pending())
                    .filter(request -> request.outcome().crashed())
                    .findFirst()
                    .map(request -> new FatalCrash.Forbidden(request.point().blackBox(), error(request)));
        }
        for (String blackBox : ledger.blackBoxes()) {
            List<Request> requests = ledger.requestsOf(blackBox);
            long initial = requests.stream()
                    .filter(request -> request.iteration() == 1)
                    .count();
            int first = (int) Math.max(FEWEST_FIRST_RUNS, Math.min(MOST_FIRST_RUNS, initial));
            if (requests.size() >= first
                    && requests.stream()
                            .limit(first)
                            .allMatch(request -> request.outcome().crashed())
                    && requests.get(first - 1).iteration() == iteration) {
                return Optional.of(new FatalCrash.BrokenSimulator(blackBox, first, error(requests.get(0))));
            }
        }
        return Optional.empty();
    }

    /** One warning for each black box that has crashed. */
    public static List<String> warnings(Ledger ledger) {
        List<String> warnings = new ArrayList<>();
        for (String blackBox : ledger.blackBoxes()) {
            List<Request> answered = ledger.requestsOf(blackBox).stream()
                    .filter(request -> !request.outcome().pending())
                    .toList();
            List<Request> crashed = answered.stream()
                    .filter(request -> request.outcome().crashed())
                    .toList();
            if (!crashed.isEmpty()) {
                warnings.add(crashed.size() + " of " + answered.size() + " runs of " + blackBox + " failed. The first: "
                        + error(crashed.get(0)));
            }
        }
        return warnings;
    }

    private static String error(Request crashed) {
        return Objects.requireNonNull(crashed.outcome().errorOrNull());
    }
}
