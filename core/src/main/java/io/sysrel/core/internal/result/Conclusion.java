package io.sysrel.core.internal.result;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.error.CrashBound;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The status of a finished study, and the warnings that say what limits it and what to do about that. */
public final class Conclusion {
    private final Settings settings;
    private final Estimate estimate;
    private final Caveats caveats;
    private final List<String> warnings = new ArrayList<>();
    private boolean exhausted;
    private boolean inconclusive;

    /**
     * Concludes from a final estimate.
     *
     * @param shortfall null if the stopping rule was met
     * @param crashes how many runs crashed
     */
    public Conclusion(
            Settings settings, Estimate estimate, Caveats caveats, @Nullable Shortfall shortfall, int crashes) {
        this.settings = settings;
        this.estimate = estimate;
        this.caveats = caveats;
        if (shortfall != null) {
            explainShortfall(shortfall);
        }
        if (crashes > 0) {
            explainCrashes(crashes);
        }
        explainUndefinedFormula();
        explainSampling();
        explainRoughLimitStates();
        explainFlatOutputs();
    }

    /**
     * A study's end before its stopping rule was met.
     *
     * @param goal completes "the study stopped before ..."
     * @param exhausted whether the budget was the cause
     */
    public record Shortfall(String goal, int budget, boolean exhausted) {}

    public Status status() {
        if (exhausted || inconclusive) {
            return exhausted ? Status.BUDGET_EXHAUSTED : Status.INCONCLUSIVE;
        }
        return estimate.pf() == 0 ? Status.NO_FAILURE_FOUND : Status.CONVERGED;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void explainShortfall(Shortfall shortfall) {
        inconclusive = true;
        exhausted = shortfall.exhausted();
        if (exhausted) {
            warn(
                    "The budget of %d evaluations ran out before %s. Resume with a larger analysis.maxEvaluations, or a looser analysis.tolerance. If a limit state jumps or only says pass or fail, a smooth margin needs far fewer runs.",
                    shortfall.budget(), shortfall.goal());
        } else {
            warn(
                    "No further run would help, yet the study stopped before %s. Loosen analysis.tolerance, or try another analysis.surrogate.",
                    shortfall.goal());
        }
    }

    private void explainCrashes(int count) {
        String runs = count == 1 ? "1 run" : count + " runs";
        if (settings.onFailedRun() == Settings.OnFailedRun.FAILURE) {
            warn(
                    "%s failed. As analysis.onFailedRun asks, the limit states that need them count as failed in the region around them.",
                    runs);
            return;
        }
        boolean wide = caveats.crashed() > CrashBound.allowance(settings, estimate.pf());
        inconclusive |= wide;
        warn(
                "%s failed. The region around them could hide a probability of %.2g, and the interval includes it.%s",
                runs,
                caveats.crashed(),
                wide
                        ? " Pf there is only extrapolated. Make the simulator run in that region, or set analysis.onFailedRun to failure if a crash means failure."
                        : "");
    }

    private void explainUndefinedFormula() {
        if (caveats.undefined() > 0) {
            inconclusive |= caveats.undefined() > settings.tolerance() * estimate.pf();
            warn(
                    "A formula has no value (such as the root or logarithm of a negative number) with a probability of %.2g. That is left out of Pf and included in the interval. Truncate the inputs, or guard the formula with if().",
                    caveats.undefined());
        }
    }

    private void explainSampling() {
        if (estimate.samplingCov() > settings.cov()) {
            inconclusive = true;
            warn(
                    "Sampling reached its limit at a coefficient of variation of %.2g. Set analysis.cov to that or more.",
                    estimate.samplingCov());
        }
    }

    private void explainRoughLimitStates() {
        if (!caveats.rough().isEmpty() && !caveats.unsettled()) {
            warn(
                    "The own failure probability of %s is only a rough figure, since runs went where the system's is decided. To learn it, set system to that limit state alone.",
                    String.join(", ", caveats.rough()));
        }
    }

    private void explainFlatOutputs() {
        if (!caveats.flat().isEmpty()) {
            inconclusive |= estimate.pf() == 0;
            warn(
                    "Every run of %s gave the same value, so a failure region between the runs could not have been seen. If it can fail, make it return a margin that shrinks towards failure.",
                    String.join(", ", caveats.flat()));
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be core's only need of Error Prone at run time.
    private void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }
}
