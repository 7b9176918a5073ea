package io.sysrel.core.internal.estimator;

import io.sysrel.core.internal.acquisition.Candidate;
import io.sysrel.core.internal.check.Check;
import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.error.CrashBound;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.iteration.Iteration;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.FinalEstimate;
import io.sysrel.core.internal.system.Analysis;
import java.util.ArrayList;
import java.util.List;

/**
 * Estimates Pf together with the surrogates' error, with the misclassified samples as candidates. The estimate becomes
 * final only after three stages, each dearer than the last: a quick estimate of the error meets the tolerance, no check is
 * due, and a thorough estimate with fresh random numbers meets it too.
 */
public record MisclassificationEstimator(List<Check> checks) implements Estimator {

    /** @param accurate whether the misclassified probability meets the tolerance */
    private record Errors(Misclassification surrogates, CrashBound crashes, boolean accurate) {

        /** Whether no run would usefully reduce them. */
        boolean settled() {
            return accurate && crashes.probes().isEmpty();
        }
    }

    @Override
    public Assessment assess(Posterior posterior, Iteration iteration) {
        if (posterior.analysis().direct()) {
            return new FinalEstimate(posterior).exact();
        }
        if (iteration.plan().precise()) {
            Errors errors = errors(posterior, iteration, Effort.THOROUGH);
            return new FinalEstimate(posterior)
                    .with(errors.surrogates(), due(posterior, iteration, errors), errors.settled());
        }
        Errors quick = errors(posterior, iteration, Effort.QUICK);
        if (!quick.settled()) {
            return interim(quick, DueChecks.NONE);
        }
        DueChecks due = due(posterior, iteration, quick);
        if (!due.points().isEmpty()) {
            return interim(quick, due);
        }
        Errors thorough = errors(posterior, iteration, Effort.THOROUGH);
        return thorough.settled()
                ? new FinalEstimate(posterior).with(thorough.surrogates(), due, true)
                : interim(thorough, due);
    }

    private DueChecks due(Posterior posterior, Iteration iteration, Errors errors) {
        return DueChecks.of(checks, posterior, errors.surrogates().pf(), iteration.number());
    }

    private static Errors errors(Posterior posterior, Iteration iteration, Effort effort) {
        Analysis analysis = posterior.analysis();
        // New numbers in each iteration: a doubtful region that one search misses, the next may find.
        Seed seed = analysis.seed("adaptive").and(iteration.number()).and(effort.name());
        Misclassification surrogates = new Misclassification(analysis, posterior.system(), effort, seed);
        CrashBound crashes =
                CrashBound.of(posterior, () -> surrogates.failures(seed.and("rest")), effort, seed.and("crashes"));
        // An error far below what the crashes hide is not worth another run.
        double against = Math.max(surrogates.pf(), crashes.probes().isEmpty() ? crashes.total() : 0);
        return new Errors(
                surrogates,
                crashes,
                surrogates.budget().surrogateError(against)
                        <= analysis.settings().tolerance());
    }

    private static Assessment interim(Errors errors, DueChecks due) {
        Misclassification surrogates = errors.surrogates();
        CrashBound crashes = errors.crashes();
        ErrorBudget budget =
                surrogates.budget().plusUnknown(crashes.unknownSafe() + due.untested(), crashes.unknownFailed());
        List<Candidate> candidates = new ArrayList<>(errors.accurate() ? List.of() : surrogates.candidates());
        candidates.addAll(crashes.probes());
        return new Assessment(
                Estimate.of(
                        surrogates.pf(), surrogates.cov(), budget, budget.surrogateError(surrogates.pf()), List.of()),
                candidates,
                new Caveats(true, due.points(), crashes.total(), 0, List.of(), List.of()),
                null);
    }
}
