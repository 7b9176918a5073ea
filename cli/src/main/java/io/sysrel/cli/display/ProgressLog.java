package io.sysrel.cli.display;

import io.sysrel.protocol.result.StudySummary;
import java.util.Optional;

/** A study's progress where nothing can be redrawn: a line for each iteration, and one for each long wait. */
public final class ProgressLog {
    /** What the study waits for is told once the output has been still for this long. */
    private static final long QUIET_MILLIS = 3_000;

    private long printedAt = System.currentTimeMillis();
    private int iterations;
    private String activity = "";

    /** The line to print now, if one is due. */
    public Optional<String> next(StudySummary study) {
        long now = System.currentTimeMillis();
        if (study.result().iterations() > iterations) {
            iterations = study.result().iterations();
            printedAt = now;
            return Optional.of(ProgressLines.line(study));
        }
        String doing = ProgressLines.doing(study);
        if (now - printedAt > QUIET_MILLIS && !doing.isEmpty() && !doing.equals(activity)) {
            activity = doing;
            printedAt = now;
            return Optional.of(doing);
        }
        return Optional.empty();
    }
}
