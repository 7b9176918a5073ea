package io.sysrel.core.internal.estimator;

import io.sysrel.core.Interval;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.error.CrashBound;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Verdict;
import java.util.ArrayList;
import java.util.List;

/**
 * What one sampling shows of how wrong Pf may be.
 *
 * @param accurate whether the surrogates' error meets the tolerance or the accuracy
 */
record ErrorEstimate(Misclassification surrogates, CrashBound crashes, boolean accurate, Settings settings) {
    /** The final estimate has other samples, so the interval must meet its goal with this much to spare. */
    private static final double SPARE = 0.97;

    static ErrorEstimate of(Posterior posterior, Plan plan, Effort effort, int iteration) {
        // New numbers in each iteration: a doubtful region that one search misses, the next may find.
        Seed seed = posterior.analysis().seed("adaptive").and(iteration).and(effort.name());
        Misclassification surrogates = new Misclassification(posterior, posterior.system(), effort, seed);
        CrashBound crashes =
                CrashBound.of(posterior, () -> surrogates.failures(seed.and("rest")), effort, seed.and("crashes"));
        return new ErrorEstimate(surrogates, crashes, accurate(plan, surrogates, crashes), plan.settings());
    }

    private static boolean accurate(Plan plan, Misclassification surrogates, CrashBound crashes) {
        Goal goal = new Goal(plan.settings());
        double pf = surrogates.pf();
        // An error far below what the crashes hide is not worth another run.
        double against = Math.max(pf, crashes.probes().isEmpty() ? crashes.total() : 0);
        boolean withinTolerance =
                surrogates.relativeTo(against) <= goal.tolerance() && surrogates.noiseError() <= goal.width() * against;
        Double width = plan.settle()
                ? Double.valueOf(Goal.SUFFICIENT)
                : plan.settings().accuracy();
        if (width == null || pf == 0 || crashes.total() > goal.hiddenAllowance(pf)) {
            return withinTolerance;
        }
        Interval interval = surrogates
                .budget()
                .plusUnknown(crashes.unknownSafe(), crashes.unknownFailed())
                .interval(pf, goal.cov(plan.settle()));
        return ErrorBudget.halfWidth(pf, interval) <= SPARE * width || (plan.settle() && withinTolerance);
    }

    /** Whether no run would usefully reduce them. */
    boolean settled() {
        return (accurate && crashes.probes().isEmpty()) || verdict() != Verdict.UNDECIDED;
    }

    /** The interval that a study would give if it stopped now, with so much left untested. */
    Interval interval(double untested) {
        return (accurate ? surrogates.budget() : surrogates.budget().distrusted())
                .plusUnknown(crashes.unknownSafe() + untested, crashes.unknownFailed())
                .interval(surrogates.pf(), surrogates.cov());
    }

    /** Undecided unless a verdict is the goal, and stands with room for a mode that is not searched for. */
    Verdict verdict() {
        return settings.stop() == Settings.Stop.VERDICT
                ? Verdict.of(interval(new Goal(settings).unseen()), settings.target())
                : Verdict.UNDECIDED;
    }

    /** The assessment of an iteration that goes on. */
    Assessment interim(DueChecks due) {
        ErrorBudget budget =
                surrogates.budget().plusUnknown(crashes.unknownSafe() + due.untested(), crashes.unknownFailed());
        // A batch holds either checks or other runs, while the slots of an asynchronous study take both.
        boolean learning = !accurate && (due.none() || (settings.asynchronous() && !settled()));
        List<Candidate> candidates = new ArrayList<>(learning ? surrogates.candidates() : List.of());
        candidates.addAll(crashes.probes());
        return Assessment.interim(
                Estimate.of(
                        surrogates.pf(), surrogates.cov(), budget, surrogates.relativeTo(surrogates.pf()), List.of()),
                candidates,
                new Caveats(true, due.points(), crashes.total(), 0, List.of(), List.of(), false));
    }
}
