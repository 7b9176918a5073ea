package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.error.CrashBound;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.explanation.Explanation;
import io.sysrel.core.internal.explanation.Failure;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.probability.Stratified;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.rareevent.Event;
import io.sysrel.core.internal.rareevent.EventProbability;
import io.sysrel.core.internal.rareevent.Judgement;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Behaviour;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Findings;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.system.Analysis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pf to the coefficient of variation asked for, in an interval of all its errors. It is explained only on demand, which is dear. */
final class FinalEstimate {
    /** Enough failed points for criticalities to a percent. */
    private static final int DIAGNOSTIC_POINTS = 20_000;

    /** A wrong sign or unit makes failure at least this usual. */
    private static final double USUAL = 0.05;

    /**
     * What is known of the surrogates' errors.
     *
     * @param errors null if they were not estimated, or nothing is learned
     * @param accurate whether they meet the tolerance, so that their variance is believed
     * @param unsettled whether the goal calls for more runs
     */
    record Surrogates(@Nullable Misclassification errors, DueChecks checks, boolean accurate, boolean unsettled) {
        static final Surrogates UNJUDGED = new Surrogates(null, DueChecks.NONE, true, false);
    }

    private final Failure failure;
    private final List<Behaviour> behaviours;
    private final ErrorBudget errors;
    private final Estimate estimate;
    private final Caveats caveats;
    private final boolean judged;

    /**
     * @param local the same posterior with its black boxes placed for the checks
     * @param settle whether a sufficient interval will do
     */
    FinalEstimate(Posterior posterior, Posterior local, Surrogates surrogates, boolean settle) {
        Analysis analysis = posterior.analysis();
        Seed seed = analysis.seed("final");
        Event event = posterior.system().failure();
        EventProbability probability =
                RareEvent.estimate(event, Effort.THOROUGH, new Goal(analysis.settings()).cov(settle), seed);
        double pf = probability.defined();
        WeightedSample failures = probability
                .sample()
                .judged(Judgement.FAILED::equals)
                .thinned(DIAGNOSTIC_POINTS)
                .completed(event.margin(), posterior.quantities().width(), seed.and("rest"));
        CrashBound crashes = CrashBound.of(posterior, () -> failures, Effort.THOROUGH, seed.and("crashes"));
        ErrorBudget learned = budget(surrogates, pf, analysis);
        failure = new Failure(
                posterior,
                pf,
                probability.cov(),
                failures,
                learned.plusUnknown(crashes.unknownSafe(), crashes.unknownFailed()));
        behaviours = local.emulators().stream().map(Behaviour::of).toList();
        List<String> flat = flatOutputs();
        double undefined = probability.undefined() * (1 + 2 * probability.cov());
        double unseen = pf == 0 && !flat.isEmpty() ? DueChecks.ANYTHING : 0;
        errors = learned.plusUnknown(
                        surrogates.checks().untested(), surrogates.checks().unconfirmed() ? pf : 0)
                .plusUnknown(crashes.unknownSafe() + undefined + probability.bound() + unseen, crashes.unknownFailed());
        Misclassification misclassified = surrogates.errors();
        judged = misclassified != null && surrogates.accurate();
        Double surrogateError = misclassified != null
                ? Double.valueOf(misclassified.relativeTo(misclassified.pf()))
                : analysis.direct() ? Double.valueOf(0) : null;
        estimate = Estimate.of(pf, probability.cov(), errors, surrogateError, List.of());
        caveats = new Caveats(
                surrogates.unsettled(),
                surrogates.checks().points(),
                crashes.total(),
                probability.undefined(),
                flat,
                List.of(),
                failsAtMedians());
    }

    private FinalEstimate(FinalEstimate other, Caveats caveats) {
        failure = other.failure;
        behaviours = other.behaviours;
        errors = other.errors;
        estimate = other.estimate;
        judged = other.judged;
        this.caveats = caveats;
    }

    /** The same as one that needs no more runs, however wide it is. */
    FinalEstimate settled() {
        return new FinalEstimate(this, caveats.withDue(false, List.of()));
    }

    /** With nothing learned, or with the surrogates' error unknown and left out of the interval. */
    static FinalEstimate withoutSurrogateError(Posterior posterior) {
        return new FinalEstimate(posterior, posterior, Surrogates.UNJUDGED, false);
    }

    private static ErrorBudget budget(Surrogates surrogates, double pf, Analysis analysis) {
        Misclassification errors = surrogates.errors();
        if (errors == null) {
            return ErrorBudget.NONE.shared(analysis);
        }
        // The error was measured on other samples, whose Pf is a little different.
        ErrorBudget budget = errors.budget().inflated(errors.pf() > 0 && pf > 0 ? pf / errors.pf() : 1);
        return surrogates.accurate() ? budget : budget.distrusted();
    }

    private List<String> flatOutputs() {
        return behaviours.stream()
                .filter(behaviour -> behaviour.tested() != null)
                .flatMap(behaviour -> behaviour.outputs().stream()
                        .filter(output -> output.form() == Behaviour.Form.CONSTANT)
                        .map(behaviour::label))
                .toList();
    }

    /** The median of an input with strata may be a rare value, and then says nothing of the signs. */
    private boolean failsAtMedians() {
        Analysis analysis = failure.posterior().analysis();
        boolean typical = failure.pf() > USUAL
                || analysis.inputs().marginals().stream()
                        .skip(analysis.firstInput())
                        .noneMatch(Stratified.class::isInstance);
        return typical
                && failure.posterior()
                                .system()
                                .whole()
                                .predictedAt(new Columns<>(
                                        new double[analysis.inputs().dimension()][1], 1))[0]
                        <= 0;
    }

    Estimate estimate() {
        return estimate;
    }

    /** The part of the interval's upper side that does not shrink with Pf. */
    double unknown() {
        return errors.unknownSafe();
    }

    Caveats caveats() {
        return caveats;
    }

    List<Findings.Mode> modes() {
        return Explanation.modes(failure);
    }

    Assessment explained() {
        Explanation explanation = Explanation.of(failure, behaviours, judged);
        return new Assessment(
                estimate.with(explanation.shares()),
                List.of(),
                caveats.withRough(explanation.rough()),
                explanation.findings(),
                null);
    }
}
