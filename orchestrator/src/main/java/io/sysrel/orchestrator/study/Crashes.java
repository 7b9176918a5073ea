package io.sysrel.orchestrator.study;

import io.sysrel.core.Settings.OnFailedRun;
import io.sysrel.core.internal.system.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What crashed runs mean for a study as a whole. */
final class Crashes {
    /**
     * A simulator counts as broken when its first runs all crash: its initial design, but no more than this many. Were
     * half of the input space to crash, that would happen by chance once in 256 studies.
     */
    private static final int MOST_FIRST_RUNS = 8;

    /** Fewer crashes than this say too little, as when {@code data} has left only one point to ask for. */
    private static final int FEWEST_FIRST_RUNS = 3;

    private Crashes() {}

    /** Why the study must stop. Points count in the order of their requests, so that the answers' order is no matter. */
    static Optional<String> reasonToStop(Study study) {
        List<Asked> points = study.points();
        if (study.models().settings().onFailedRun() == OnFailedRun.STOP) {
            return points.stream()
                    .takeWhile(Asked::settled)
                    .filter(point -> point.error() != null)
                    .findFirst()
                    .map(point -> "A run of " + point.blackBox() + " failed, and analysis.onFailedRun is stop: "
                            + point.error());
        }
        for (Signature box : study.opened().blackBoxes()) {
            List<Asked> runs = of(box, points);
            long initial = runs.stream().filter(run -> run.iteration() == 1).count();
            int first = (int) Math.max(FEWEST_FIRST_RUNS, Math.min(MOST_FIRST_RUNS, initial));
            if (runs.size() >= first
                    && runs.stream().limit(first).allMatch(run -> run.error() != null)
                    && runs.get(first - 1).iteration() == study.iteration()) {
                return Optional.of("The first " + first + " runs of " + box.name() + " all failed; try the model with"
                        + " `sysrel check --evaluate`. It said: " + runs.get(0).error());
            }
        }
        return Optional.empty();
    }

    /** One warning for each black box that has crashed. */
    static List<String> warnings(Study study) {
        List<Asked> points = study.points();
        List<String> warnings = new ArrayList<>();
        for (Signature box : study.opened().blackBoxes()) {
            List<Asked> runs = of(box, points).stream().filter(Asked::settled).toList();
            List<Asked> crashed =
                    runs.stream().filter(run -> run.error() != null).toList();
            if (!crashed.isEmpty()) {
                warnings.add(crashed.size() + " of " + runs.size() + " runs of " + box.name() + " failed. The first: "
                        + crashed.get(0).error());
            }
        }
        return warnings;
    }

    private static List<Asked> of(Signature box, List<Asked> points) {
        return points.stream()
                .filter(point -> point.blackBox().equals(box.name()))
                .toList();
    }
}
