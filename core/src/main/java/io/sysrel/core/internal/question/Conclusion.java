package io.sysrel.core.internal.question;

import io.sysrel.core.Settings;
import io.sysrel.core.Status;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Assessment.RepeatedValue;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.runs.design.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The status of a finished study, and the warnings that say what limits it and what to do about that. */
public final class Conclusion {
    /** A solver that gives up does so for every element of a list, and a few of them say as much. */
    private static final int NAMED = 3;

    private final Settings settings;
    private final Estimate estimate;
    private final Caveats caveats;
    private final Goal goal;
    private final List<Behaviour> behaviours;
    private final List<String> warnings = new ArrayList<>();
    private final boolean many;
    private final boolean noFailure;
    private final boolean stoppedShort;
    private boolean exhausted;
    private boolean inconclusive;

    /**
     * How a study ended.
     *
     * @param estimate the headline's
     * @param shortfall null if the stopping rule was met
     * @param crashes the runs that crashed or were lost
     */
    public record Ending(
            Settings settings,
            Estimate estimate,
            Caveats caveats,
            Findings findings,
            @Nullable Shortfall shortfall,
            List<Run> crashes) {}

    private Conclusion(Ending ending, Estimate estimate, boolean many, boolean noFailure) {
        this.estimate = estimate;
        this.many = many;
        this.noFailure = noFailure;
        settings = ending.settings();
        caveats = ending.caveats();
        behaviours = ending.findings().behaviours();
        goal = new Goal(settings);
        stoppedShort = ending.shortfall() != null;
        Optional.ofNullable(ending.findings().updating()).ifPresent(this::explainObservations);
        explainFailureAtMedians();
        Optional.ofNullable(ending.shortfall()).ifPresent(this::explainShortfall);
        if (!ending.crashes().isEmpty()) {
            explainCrashes(ending.crashes());
        }
        explainRepeatedValues();
        explainUndefinedFormula();
        explainSampling();
        explainRoughLimitStates();
        explainFlatOutputs();
        explainKinks();
        explainNoiseAndRounding();
    }

    /** That of a study with one estimand. */
    public static Conclusion ofOne(Ending ending) {
        return new Conclusion(
                ending, ending.estimate(), false, ending.estimate().pf() == 0);
    }

    /** That of one with several, which is as good as the widest of their intervals. */
    public static Conclusion ofMany(Ending ending, Estimate widest, List<Estimate> others) {
        return new Conclusion(
                ending, widest, true, widest.pf() == 0 && others.stream().allMatch(other -> other.pf() == 0));
    }

    /** Makes it inconclusive if the interval is wider than the accuracy that was asked for. */
    public Conclusion heldToAccuracy() {
        Double accuracy = settings.accuracy();
        double width = ErrorBudget.halfWidth(estimate.pf(), estimate.interval());
        if (accuracy != null && !inconclusive && estimate.pf() > 0 && width > accuracy) {
            inconclusive = true;
            warn("The interval reaches %.2g times Pf from it, which is more than analysis.accuracy.", width);
        }
        return this;
    }

    /** Lets verdicts alone decide. Whatever widens an interval is in it, so one that clears the target has answered the question. */
    public Conclusion heldToVerdicts(boolean decided) {
        inconclusive = stoppedShort || !decided;
        return this;
    }

    /** Makes it inconclusive, for a reason of the question's own. */
    public Conclusion failing(String warning) {
        inconclusive = true;
        return beginningWith(List.of(warning));
    }

    /** Puts a question's own warnings before the others. */
    public Conclusion beginningWith(List<String> first) {
        warnings.addAll(0, first);
        return this;
    }

    public boolean inconclusive() {
        return inconclusive;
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
        return noFailure ? Status.NO_FAILURE_FOUND : Status.CONVERGED;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void explainShortfall(Shortfall shortfall) {
        inconclusive = true;
        exhausted = shortfall.exhausted();
        if (exhausted) {
            warn(
                    "The budget of %d evaluations ran out before %s. Resume with a larger analysis.maxEvaluations%s.%s",
                    shortfall.budget(),
                    shortfall.goal(),
                    settings.stop() == Settings.Stop.VERDICT ? "" : ", or a looser analysis." + goalKey(),
                    causes());
        } else {
            warn(
                    "No further run would help, yet the study stopped before %s. Loosen analysis.%s, or try another analysis.surrogate.%s",
                    shortfall.goal(), goalKey(), causes());
        }
    }

    private String goalKey() {
        return settings.stop() == Settings.Stop.TOLERANCE ? "tolerance" : "accuracy";
    }

    /** What was found that makes learning slow, and what would help. */
    private String causes() {
        String jumping = outputs(output -> output.form() == Behaviour.Form.JUMPING);

        String noisy = outputs(output -> output.noise() > 0);
        return (jumping.isEmpty()
                        ? ""
                        : " There is a jump in " + jumping
                                + "; a margin that shrinks smoothly towards failure needs far fewer runs.")
                + (noisy.isEmpty()
                        ? ""
                        : " With noise in " + noisy + ", halving the error takes about four times the runs.");
    }

    private String outputs(Predicate<Behaviour.Output> wanted) {
        return behaviours.stream()
                .flatMap(box -> box.outputs().stream().filter(wanted).map(box::label))
                .collect(Collectors.joining(", "));
    }

    private void explainObservations(Findings.Updating updating) {
        boolean unknown = estimate.pf() == 0 && estimate.interval().upper() >= 1;
        inconclusive |= unknown || updating.cutOff();
        if (updating.cutOff()) {
            warn(
                    "A likelihood is far greater where it matters than anywhere that was searched, so Pf is not known. Cap it with min(), or state it under measured.");
        } else if (unknown && !updating.inputs().isEmpty()) {
            warn(
                    "No failure was found that agrees with the observations, but it cannot be ruled out. State what they rule out under holds, and no error smaller than it is.");
        }
        for (Findings.Unlikely unlikely : updating.unlikely()) {
            boolean several = unlikely.observations().size() > 1;
            String named = (several ? "observations " : "observation ")
                    + String.join(", ", unlikely.observations())
                    + (several ? " together" : "");
            if (unlikely.possible()) {
                warn(
                        "The model can hardly explain the %s: so poor a fit has a chance of %.1g. Pf is right only if the model, the inputs and the errors are. Check them, and the units.",
                        named, unlikely.chance());
            } else {
                warn(
                        "No values of the inputs were found that explain the %s, so Pf is not known. Check the signs and the units. An equality needs measured, with an error above a ten-thousandth of the spread.",
                        named);
            }
        }
    }

    private void explainFailureAtMedians() {
        if (caveats.failsAtMedians()) {
            warn(
                    "The system has already failed with every input at its median. Check the signs and the units: a limit state must be positive where it is safe.");
        }
    }

    private void explainKinks() {
        String kinked = outputs(output ->
                output.form() == Behaviour.Form.KINKED && !output.name().endsWith("]"));
        if (!kinked.isEmpty() && settings.learn() == Settings.Learn.MODELS) {
            warn(
                    "There is a kink in %s. If it is the worst of several places or mechanisms, have the model return them all as a list output, and take its min or max in the limit state. That is exact, and needs fewer runs.",
                    kinked);
        }
    }

    private void explainNoiseAndRounding() {
        for (Behaviour box : behaviours) {
            for (Behaviour.Output output : box.outputs()) {
                if (output.noise() > 0) {
                    warn(
                            "There is noise in %s, with a standard deviation of about %.2g. Pf counts it as part of the simulator, like one more random input.",
                            box.label(output), output.noise());
                }
                if (output.rounding() > 0) {
                    warn(
                            "The values of %s are rounded, to steps of about %.2g. Pf counts that as part of the simulator; more digits would need fewer runs.",
                            box.label(output), output.rounding());
                }
            }
        }
    }

    private void explainCrashes(List<Run> crashes) {
        boolean meanFailure = settings.onFailedRun() == Settings.OnFailedRun.FAILURE;
        long lost = crashes.stream().filter(run -> run.outcome().lost()).count();
        inconclusive |= estimate.pf() == 0;
        if (meanFailure && lost < crashes.size()) {
            warn(
                    "%s failed. As analysis.onFailedRun asks, the limit states that need them count as failed in the region around them.",
                    runs(crashes.size() - lost));
        }
        if (!meanFailure || lost > 0) {
            explainHidden(
                    meanFailure
                            ? runs(lost) + " never answered, which is not taken as failure"
                            : runs(crashes.size()) + " failed",
                    meanFailure);
        }
    }

    private static String runs(long count) {
        return count == 1 ? "1 run" : count + " runs";
    }

    private void explainHidden(String cause, boolean lost) {
        boolean wide = caveats.crashed() > goal.hiddenAllowance(estimate.pf());
        inconclusive |= wide;
        warn(
                "%s. %s%s",
                cause,
                many
                        ? "Each interval includes what the region around them could hide at its value."
                        : String.format(
                                Locale.ROOT,
                                "The region around them could hide a probability of %.2g, and the interval includes it.",
                                caveats.crashed()),
                wide && !lost
                        ? " Pf there is only extrapolated. Make the simulator run in that region, or set analysis.onFailedRun to failure if a crash means failure."
                        : "");
    }

    private void explainRepeatedValues() {
        if (caveats.repeated().isEmpty()) {
            return;
        }
        boolean wide = caveats.masked() > goal.hiddenAllowance(estimate.pf());
        inconclusive |= wide;
        warn(
                "Runs with unlike inputs gave exactly the same value: %s. That is a plateau, or a solver that has given up.%s If it has, make such runs fail, as a failIf rule does, and set analysis.onFailedRun to failure if that means collapse.",
                caveats.repeated().stream()
                                .limit(NAMED)
                                .map(RepeatedValue::described)
                                .collect(Collectors.joining(", "))
                        + (caveats.repeated().size() > NAMED ? ", and others" : ""),
                wide
                        ? String.format(
                                Locale.ROOT,
                                " Those runs count as safe where the others predict failure, with a probability of %.2g, and the interval includes it.",
                                caveats.masked())
                        : "");
    }

    private void explainUndefinedFormula() {
        if (caveats.undefinedMatters(settings, estimate.pf())) {
            inconclusive |= caveats.undefined() > goal.tolerance() * estimate.pf();
            warn(
                    "A formula or a distribution has no value (such as the root of a negative number, or a negative std) with a probability of %.2g. That is left out of Pf and included in the interval. Truncate the inputs, or guard the formula with if().",
                    caveats.undefined());
        }
    }

    private void explainSampling() {
        if (estimate.samplingCov() > goal.cov(estimate.pf())) {
            inconclusive = true;
            warn(
                    "Sampling reached its limit at a coefficient of variation of %.2g. Set analysis.cov to that or more.",
                    estimate.samplingCov());
        }
    }

    private void explainRoughLimitStates() {
        if (!caveats.rough().isEmpty() && !caveats.shortOfGoal()) {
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
    public void warn(String format, Object... values) {
        warnings.add(String.format(Locale.ROOT, format, values));
    }
}
