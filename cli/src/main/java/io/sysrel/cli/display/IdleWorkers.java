package io.sysrel.cli.display;

import io.sysrel.core.Settings;
import io.sysrel.protocol.problem.Problem;
import java.util.Optional;

/** Workers never change the batch, since that would change the result; this tells the user when they should. */
public final class IdleWorkers {
    private IdleWorkers() {}

    /** A note if the method cannot keep so many workers busy. */
    public static Optional<String> note(Problem problem, int workers) {
        Settings settings = problem.settings();
        boolean paper = settings.method() == Settings.Method.PAPER;
        int usable = paper ? problem.limitStates().size() : settings.batch();
        if (workers <= usable) {
            return Optional.empty();
        }
        return Optional.of("note: after the initial design, an iteration has a batch of at most " + usable
                + ", so some of the " + workers + " workers will be idle."
                + (paper ? "" : " Use --set analysis.batch=" + workers + " to keep them all busy."));
    }
}
