package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The status of a finished study, and the warnings that say what to do about it. */
final class Ending {

    private final Analysis analysis;
    private final Estimate estimate;
    private final Doubts doubts;
    private final List<String> warnings = new ArrayList<>();
    private boolean inconclusive;

    private Ending(Analysis analysis, Scored last) {
        this.analysis = analysis;
        estimate = last.estimate();
        doubts = last.doubts();
    }

    static Decision.Finish of(Analysis analysis, List<Design> designs, Scored last, boolean unsettled, int budgetLeft) {
        Ending ending = new Ending(analysis, last);
        boolean exhausted = unsettled && budgetLeft <= 0;
        if (unsettled) {
            ending.unsettled(exhausted);
        }
        ending.crashes(
                designs.stream().mapToInt(design -> design.crashes().size()).sum());
        ending.gaps();
        if (analysis.paper() && !analysis.direct()) {
            ending.warn(
                    "The paper's method has no estimate of the surrogates' error: the interval covers sampling only. The default method, adaptive, covers both.");
        }
        Status status = exhausted
                ? Status.BUDGET_EXHAUSTED
                : ending.inconclusive
                        ? Status.INCONCLUSIVE
                        : last.estimate().pf() == 0 ? Status.NO_FAILURE_FOUND : Status.CONVERGED;
        return new Decision.Finish(status, List.copyOf(ending.warnings));
    }

    private void unsettled(boolean exhausted) {
        inconclusive = true;
        String lack = analysis.paper()
                ? "beta had settled"
                : doubts.checks().isEmpty()
                        ? "the surrogates met the tolerance"
                        : "the surrogates had been tested everywhere that matters";
        if (exhausted) {
            warn(
                    "The budget of %d evaluations ran out before %s. Resume with a larger analysis.maxEvaluations, or a looser analysis.tolerance. If a limit state jumps or only says pass or fail, a smooth margin needs far fewer runs.",
                    analysis.budget(), lack);
        } else {
            warn(
                    "No further run would help, yet the study stopped before %s. Loosen analysis.tolerance, or try another analysis.surrogate.",
                    lack);
        }
    }

    private void crashes(int count) {
        if (count == 0) {
            return;
        }
        String runs = count == 1 ? "1 run" : count + " runs";
        if (analysis.settings().onFailedRun() == Settings.OnFailedRun.FAILURE) {
            warn(
                    "%s failed. As analysis.onFailedRun asks, the limit states that need them count as failed in the region around them.",
                    runs);
            return;
        }
        boolean wide = doubts.crashed() > CrashBound.allowance(analysis, estimate.pf());
        inconclusive |= wide;
        warn(
                "%s failed. The region around them could hide a probability of %.2g, and the interval includes it.%s",
                runs,
                doubts.crashed(),
                wide
                        ? " Pf there is only extrapolated. Make the simulator run in that region, or set analysis.onFailedRun to failure if a crash means failure."
                        : "");
    }

    private void gaps() {
        if (doubts.undefined() > 0) {
            inconclusive |= doubts.undefined() > analysis.settings().tolerance() * estimate.pf();
            warn(
                    "A formula has no value (such as the root or logarithm of a negative number) with a probability of %.2g. That is left out of Pf and included in the interval. Truncate the inputs, or guard the formula with if().",
                    doubts.undefined());
        }
        if (estimate.samplingCov() > analysis.settings().cov()) {
            inconclusive = true;
            warn(
                    "Sampling reached its limit at a coefficient of variation of %.2g. Set analysis.cov to that or more.",
                    estimate.samplingCov());
        }
        if (!doubts.rough().isEmpty() && !doubts.unsettled()) {
            warn(
                    "The own failure probability of %s is only a rough figure, since runs went where the system's is decided. To learn it, set system to that limit state alone.",
                    String.join(", ", doubts.rough()));
        }
        if (!doubts.flat().isEmpty()) {
            inconclusive |= estimate.pf() == 0;
            warn(
                    "Every run of %s gave the same value, so a failure region between the runs could not have been seen. If it can fail, make it return a margin that shrinks towards failure.",
                    String.join(", ", doubts.flat()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be core's only need of Error Prone at run time.
    private void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }
}
