package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.emulator.Emulator;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.check.DueChecks;
import io.sysrel.core.internal.estimate.error.CrashBound;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one sampling shows of how wrong Pf may be.
 *
 * @param evidence the same of the observations' probability, by which Pf is divided; null if there are none
 * @param accurate whether the surrogates' error meets the tolerance or the accuracy
 */
record ErrorEstimate(
        Misclassification surrogates,
        CrashBound crashes,
        @Nullable ErrorEstimate evidence,
        boolean accurate,
        Settings settings) {
    /** The final estimate has other samples, so the interval must meet its goal with this much to spare. */
    private static final double SPARE = 0.97;

    static ErrorEstimate of(Posterior posterior, boolean precise, Effort effort, int iteration) {
        // New numbers in each iteration: a region that one search misses, the next may find.
        Seed seed = posterior.analysis().seed("adaptive").and(iteration).and(effort.name());
        Misclassification surrogates = new Misclassification(posterior, posterior.system(), effort, seed);
        CrashBound crashes =
                CrashBound.of(posterior, () -> surrogates.failures(seed.and("rest")), effort, seed.and("crashes"));
        ErrorEstimate evidence =
                posterior.layout().updated() ? of(posterior.evidence(null), precise, effort, iteration) : null;
        Settings settings = posterior.analysis().settings();
        Goal goal = new Goal(settings);
        double pf = surrogates.pf();
        // An error far below what the crashes hide is not worth another run.
        double against = Math.max(pf, crashes.probes().isEmpty() ? crashes.total() : 0);
        // The misclassified probability is a mean, in which an unlikely but large error hardly counts.
        boolean withinTolerance = (evidence == null || evidence.accurate)
                && surrogates.relativeTo(against) <= goal.tolerance()
                && Math.max(surrogates.budget().down(), surrogates.budget().up()) <= 2 * goal.width() * against;
        boolean automatic = settings.stop() == Settings.Stop.AUTOMATIC;
        Double width = automatic && !withinTolerance
                ? Double.valueOf(sufficientWidth(posterior, precise))
                : settings.accuracy();
        ErrorEstimate byTolerance = new ErrorEstimate(surrogates, crashes, evidence, withinTolerance, settings);
        if (width == null || pf == 0 || crashes.total() > goal.hiddenAllowance(pf)) {
            return byTolerance;
        }
        Interval interval = byTolerance.budget().interval(pf, goal.cov());
        return new ErrorEstimate(
                surrogates, crashes, evidence, ErrorBudget.halfWidth(pf, interval) <= SPARE * width, settings);
    }

    private ErrorBudget budget() {
        return divided(surrogates.budget().plus(crashes), surrogates.pf());
    }

    /** A budget with the errors of the evidence in it. */
    ErrorBudget divided(ErrorBudget own, double pf) {
        return evidence == null ? own : own.over(pf, evidence.budget(), evidence.surrogates.pf());
    }

    /** The places between completed and crashed runs that are worth a run. */
    boolean probing() {
        return !crashes.probes().isEmpty() || (evidence != null && evidence.probing());
    }

    private static double sufficientWidth(Posterior posterior, boolean precise) {
        List<Emulator> emulators = posterior.emulators();
        return Goal.sufficientWidth(
                emulators.stream()
                        .mapToInt(emulator -> emulator.design().count(Purpose.ENRICHMENT))
                        .sum(),
                precise
                        || emulators.stream()
                                .flatMap(emulator -> emulator.pieces().stream())
                                .anyMatch(Surrogate::scatters));
    }

    /** Whether no run would usefully reduce them. */
    boolean goalMet() {
        return (accurate && !probing()) || verdict(DueChecks.NONE) != Verdict.UNDECIDED;
    }

    /** The interval that a study would give if it stopped now. */
    Interval interval(DueChecks due) {
        return widened(budget(), due)
                .interval(
                        surrogates.pf(),
                        evidence == null ? surrogates.cov() : Math.hypot(surrogates.cov(), Effort.THOROUGH.roughCov));
    }

    /**
     * Widens a budget by all that the checks have found. Surrogates that are short of their goal have not shown that their
     * variance can be believed, and a verdict must allow for all that it searched less than a plain study would.
     */
    ErrorBudget widened(ErrorBudget budget, DueChecks due) {
        Goal goal = new Goal(settings);
        double unseen = settings.stop() == Settings.Stop.VERDICT
                ? goal.unseen(surrogates.pf()) - goal.negligibleShare() * surrogates.pf()
                : 0;
        return (accurate ? budget : budget.distrusted()).plusUnknown(due.unknownSafe() + unseen, due.unknownFailed());
    }

    /** Whether the misclassified probability is at most half of another. Until then even its size is only a guess. */
    boolean roughlyKnown(double against) {
        return 2 * surrogates.relativeTo(against) <= 1
                && (evidence == null
                        || (evidence.surrogates.pf() > 0 && evidence.roughlyKnown(evidence.surrogates.pf())));
    }

    /** Undecided unless a verdict is the goal. */
    Verdict verdict(DueChecks due) {
        Double target = settings.stop() == Settings.Stop.VERDICT ? settings.target() : null;
        return target != null && roughlyKnown(Math.max(surrogates.pf(), target))
                ? Verdict.of(interval(due), target)
                : Verdict.UNDECIDED;
    }

    /** The assessment of an iteration that goes on. Its interval is that which the goal is compared with. */
    Assessment interim(DueChecks due) {
        ErrorBudget budget = budget().plusUnknown(due.unknownSafe(), 0);
        // A batch holds either checks or other runs, while the slots of an asynchronous study take both.
        boolean learning = !accurate && (due.none() || (settings.asynchronous() && !goalMet()));
        List<Candidate> candidates = candidates(learning);
        return Assessment.interim(
                budget.estimate(surrogates.pf(), surrogates.cov(), surrogates.relativeTo(surrogates.pf())),
                candidates,
                Caveats.interim(due.points(), crashes.total()));
    }

    /** With evidence, every other one of each probability's, weighted by its share of that. */
    private List<Candidate> candidates(boolean learning) {
        List<Candidate> own = new ArrayList<>(learning ? surrogates.candidates() : List.of());
        own.addAll(crashes.probes());
        if (evidence == null) {
            return own;
        }
        List<Candidate> others = evidence.candidates(learning);
        return Stream.concat(
                        Candidate.pooled(own, surrogates.pf(), Candidate.MOST / 2),
                        Candidate.pooled(others, evidence.surrogates.pf(), Candidate.MOST / 2))
                .map(each -> each.weighted(Math.max(RareEvent.FLOOR, surrogates.pf())))
                .toList();
    }
}
