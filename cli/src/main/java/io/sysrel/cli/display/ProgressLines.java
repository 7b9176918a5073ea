package io.sysrel.cli.display;

import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudySummary;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A study's progress: two lines redrawn in place on a terminal, and otherwise a {@link ProgressLog}. */
public final class ProgressLines implements Consumer<StudySummary> {
    private static final int COLUMNS = 80;

    private static final String UP_TWO_LINES_AND_CLEAR = "\r\033[2A\033[J";

    /** A wrapped line would throw off the count of lines to redraw. */
    private static final String WRAP_OFF = "\033[?7l";

    private static final String WRAP_ON = "\033[?7h";

    private final PrintWriter err;
    private final boolean live;
    private final long started = System.currentTimeMillis();
    private final ProgressLog log = new ProgressLog();
    private final Set<String> toldReasons = new HashSet<>();
    private boolean drawn;

    /** Live if the launcher found a terminal on standard error, which Java 17 cannot tell by itself. */
    ProgressLines(PrintWriter err) {
        this.err = err;
        this.live = Boolean.getBoolean("sysrel.terminal");
    }

    @Override
    public void accept(StudySummary study) {
        if (live) {
            err.print((drawn ? UP_TWO_LINES_AND_CLEAR : "")
                    + newReasons(study)
                    + WRAP_OFF
                    + liveLines(study, doing(study), (System.currentTimeMillis() - started) / 1000)
                    + WRAP_ON);
            err.flush();
            drawn = true;
        } else {
            log.next(study).ifPresent(err::println);
        }
    }

    /** Why runs wait for a cluster. That would be cut off the redrawn lines, so each reason is told once above them. */
    String newReasons(StudySummary study) {
        return study.waitingFor().stream()
                .filter(demand -> demand.reason() != null)
                .map(demand -> Figures.plain("A run of " + demand.model() + " waits: " + demand.reason()))
                // Counts of nodes and the names of pods change while the cause stays.
                .filter(line -> toldReasons.add(line.replaceAll("[\\w-]*\\d[\\w-]*", "")))
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    /** What the study is doing, on one line. */
    public static String doing(StudySummary study) {
        return Figures.plain(study.activity()).replace('\n', ' ');
    }

    /** The estimate and the runs so far. */
    public static String line(StudySummary study) {
        return estimate(study.result()) + "  " + runs(study);
    }

    /** Two lines that fit a narrow terminal. What the study is doing comes last, so that only that is cut. */
    static String liveLines(StudySummary study, String doing, long seconds) {
        String clock = String.format(Locale.ROOT, "%d:%02d:%02d  ", seconds / 3600, seconds / 60 % 60, seconds % 60);
        return Stream.of(estimate(study.result()), clock + runs(study) + "  " + doing)
                .map(line -> (line.length() < COLUMNS ? line : line.substring(0, COLUMNS - 4) + "...") + "\n")
                .collect(Collectors.joining());
    }

    private static String estimate(Result result) {
        return "iteration " + result.iterations() + "  Pf " + Figures.probability(result.pf()) + " "
                + Figures.interval(result.pfInterval()) + "  beta " + Figures.beta(result.beta(), result.pf());
    }

    private static String runs(StudySummary study) {
        Result result = study.result();
        int failed = result.evaluations().failed();
        return "runs " + result.evaluations().total() + "/" + study.budget()
                + (failed == 0 ? "" : " (" + failed + " failed)")
                + (result.runsStillNeeded() == null ? "" : "  about " + result.runsStillNeeded() + " more")
                + (result.secondsStillNeeded() == null
                        ? ""
                        : "  " + Figures.roughTime(result.secondsStillNeeded()) + " left");
    }
}
