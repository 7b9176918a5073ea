package io.sysrel.cli.display;

import io.sysrel.core.Settings;
import io.sysrel.protocol.problem.Problem;
import java.util.Optional;

/** Workers never change the batch, since that would change the result; this tells the user when they should. */
public final class IdleWorkers {
    private IdleWorkers() {}

    /** A note if the method cannot keep so many workers busy. */
    public static Optional<String> note(Problem problem, int workers) {
        return note(problem, workers, "--set ");
    }

    /** The same with this in front of each setting that it advises. */
    public static Optional<String> note(Problem problem, int workers, String flag) {
        Settings settings = problem.settings();
        boolean paper = settings.method() == Settings.Method.PAPER;
        int usable = paper ? problem.limitStates().size() : settings.batch();
        if (workers <= usable) {
            return Optional.empty();
        }
        String idle = ", so some of the " + workers + " workers will be idle.";
        String batch = " Use " + flag + "analysis.batch=" + workers;
        if (settings.asynchronous()) {
            return Optional.of("note: with analysis.asynchronous, the batch of " + usable
                    + " is the number of runs in flight" + idle + batch + " to keep them all busy.");
        }
        return Optional.of("note: after the initial design, an iteration has a batch of at most " + usable + idle
                + (paper
                        ? ""
                        : batch + " to give each a run, and " + flag + "analysis.asynchronous=true"
                                + " so that none waits for the slowest."));
    }
}
