package io.sysrel.core.internal.estimator;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.check.Check;
import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.error.CrashBound;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.FinalEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Estimates Pf together with the surrogates' error, with the misclassified samples as candidates. The estimate becomes
 * final only after three stages, each dearer than the last: a quick estimate of the error meets the goal, no check is due,
 * and a thorough estimate with fresh random numbers meets it too.
 *
 * @param searches checks that are made as soon as Pf is roughly known, since what they find would waste later runs
 * @param checks those that are made after them, once the error meets the goal
 * @param ifLoose those that are made last, and only if the error is still too large to rule out noise
 */
public record MisclassificationEstimator(List<Check> searches, List<Check> checks, List<Check> ifLoose)
        implements Estimator {
    /** Pf is roughly known once the misclassified probability is this share of it. */
    private static final double ROUGHLY = 0.5;

    /** Surrogates that predict well enough for this error leave no room for noise that matters. */
    private static final double TIGHT = 0.01;

    /** The final estimate has other samples, so the interval must meet its goal with this much to spare. */
    private static final double SPARE = 0.97;

    /** @param accurate whether the surrogates' error meets the goal */
    private record Errors(Misclassification surrogates, CrashBound crashes, boolean accurate) {

        /** Whether no run would usefully reduce them. */
        boolean settled() {
            return accurate && crashes.probes().isEmpty();
        }
    }

    @Override
    public Assessment assess(Posterior posterior, Iteration iteration) {
        if (posterior.analysis().direct()) {
            return new FinalEstimate(posterior, false).exact();
        }
        if (iteration.plan().precise()) {
            Errors errors = errors(posterior, iteration, Effort.THOROUGH);
            return new FinalEstimate(posterior, iteration.plan().settle())
                    .with(errors.surrogates(), due(posterior, iteration, errors), errors.settled());
        }
        Errors quick = errors(posterior, iteration, Effort.QUICK);
        if (!quick.settled()) {
            Misclassification surrogates = quick.surrogates();
            boolean roughlyKnown = surrogates.pf() > 0 && surrogates.relativeTo(surrogates.pf()) <= ROUGHLY;
            return interim(
                    quick,
                    roughlyKnown
                            ? DueChecks.withoutRegions(
                                    searches,
                                    posterior,
                                    surrogates.pf() + surrogates.budget().up())
                            : DueChecks.NONE);
        }
        DueChecks due = due(posterior, iteration, quick);
        if (!due.points().isEmpty()) {
            return interim(quick, due);
        }
        Errors thorough = errors(posterior, iteration, Effort.THOROUGH);
        return thorough.settled()
                ? new FinalEstimate(posterior, iteration.plan().settle()).with(thorough.surrogates(), due, true)
                : interim(thorough, due);
    }

    private DueChecks due(Posterior posterior, Iteration iteration, Errors errors) {
        boolean loose = errors.surrogates().relativeTo(errors.surrogates().pf()) > TIGHT;
        return DueChecks.of(
                Stream.of(searches, checks, loose ? ifLoose : List.<Check>of())
                        .flatMap(List::stream)
                        .toList(),
                posterior,
                errors.surrogates().pf(),
                iteration.number());
    }

    private static Errors errors(Posterior posterior, Iteration iteration, Effort effort) {
        // New numbers in each iteration: a doubtful region that one search misses, the next may find.
        Seed seed =
                posterior.analysis().seed("adaptive").and(iteration.number()).and(effort.name());
        Misclassification surrogates = new Misclassification(posterior, posterior.system(), effort, seed);
        CrashBound crashes =
                CrashBound.of(posterior, () -> surrogates.failures(seed.and("rest")), effort, seed.and("crashes"));
        return new Errors(surrogates, crashes, accurate(iteration.plan(), surrogates, crashes));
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

    private static Assessment interim(Errors errors, DueChecks due) {
        Misclassification surrogates = errors.surrogates();
        CrashBound crashes = errors.crashes();
        ErrorBudget budget =
                surrogates.budget().plusUnknown(crashes.unknownSafe() + due.untested(), crashes.unknownFailed());
        List<Candidate> candidates =
                new ArrayList<>(errors.accurate() || !due.points().isEmpty() ? List.of() : surrogates.candidates());
        candidates.addAll(crashes.probes());
        return new Assessment(
                Estimate.of(
                        surrogates.pf(), surrogates.cov(), budget, surrogates.relativeTo(surrogates.pf()), List.of()),
                candidates,
                new Caveats(true, due.points(), crashes.total(), 0, List.of(), List.of(), false),
                null);
    }
}
