package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.check.DueChecks;
import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.math.rareevent.Effort;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One iteration's look at one estimand: what it still lacks, or else its final estimate. Each part is worked out once, on demand. */
final class Review {
    /** What an estimate must pass to become final, each taking longer to work out than the last. */
    enum Stage {
        /** A quick estimate of the error meets the goal. */
        QUICK,
        /** No check is due. */
        CHECKED,
        /** A thorough estimate, with fresh random numbers, meets the goal too. */
        THOROUGH
    }

    private final Posterior posterior;
    private final boolean precise;
    private final int iteration;
    private final boolean interior;
    private final Map<Effort, ErrorEstimate> errors = new EnumMap<>(Effort.class);
    private @Nullable Posterior local;
    private @Nullable DueChecks atStation;
    private @Nullable DueChecks due;
    private @Nullable FinalEstimate finished;

    /**
     * @param precise whether the estimate must be final, however poor the surrogates are
     * @param interior see {@link Estimand#interior}
     */
    Review(Posterior posterior, boolean precise, int iteration, boolean interior) {
        this.interior = interior;
        this.posterior = posterior;
        this.precise = precise;
        this.iteration = iteration;
    }

    private ErrorEstimate errors(Effort effort) {
        return errors.computeIfAbsent(effort, how -> ErrorEstimate.of(posterior, precise, how, iteration));
    }

    /** The quick estimate, with its candidates. */
    Assessment soFar() {
        return errors(Effort.QUICK).interim(DueChecks.NONE);
    }

    /** That of the quick estimate; NaN under direct simulation, which needs none. */
    double roughPf() {
        return posterior.analysis().direct()
                ? Double.NaN
                : errors(Effort.QUICK).surrogates().pf();
    }

    /** Whether its errors have been looked at. */
    boolean begun() {
        return errors.containsKey(Effort.QUICK);
    }

    private boolean underVerdict() {
        return posterior.analysis().settings().stop() == Settings.Stop.VERDICT;
    }

    /** Whether it passes a stage, given that it has passed those before. One that must be final passes all. */
    boolean passes(Stage stage) {
        if (precise || posterior.analysis().direct()) {
            return true;
        }
        return switch (stage) {
            case QUICK -> errors(Effort.QUICK).goalMet();
            case CHECKED -> due().none();
            case THOROUGH ->
                errors(Effort.THOROUGH).goalMet()
                        && !(underVerdict() && finished().caveats().shortOfGoal());
        };
    }

    /** What it asks for at a stage that it does not pass. */
    Assessment shortfall(Stage stage) {
        return switch (stage) {
            case QUICK -> errors(Effort.QUICK).interim(earlySearches());
            case CHECKED -> errors(Effort.QUICK).interim(due());
            case THOROUGH -> errors(Effort.THOROUGH).interim(due());
        };
    }

    /** None while a verdict is sought, since how far to search depends on it. */
    private DueChecks earlySearches() {
        Misclassification surrogates = errors(Effort.QUICK).surrogates();
        return !underVerdict() && surrogates.pf() > 0 && errors(Effort.QUICK).roughlyKnown(surrogates.pf())
                ? DueChecks.early(local(), surrogates.pf() + surrogates.budget().up())
                : DueChecks.NONE;
    }

    private Posterior local() {
        if (local == null) {
            local = posterior.analysis().domain().fixed() ? posterior : posterior.localised();
        }
        return local;
    }

    /** The errors by which the checks are chosen. */
    private ErrorEstimate first() {
        return errors(precise ? Effort.THOROUGH : Effort.QUICK);
    }

    /** The run that a station of a varied constant lacks, if it does. */
    DueChecks atStation() {
        if (atStation == null) {
            atStation = posterior.analysis().domain().fixed()
                    ? DueChecks.NONE
                    : DueChecks.atStation(local(), () -> first().surrogates().pf(), iteration);
        }
        return atStation;
    }

    private DueChecks due() {
        if (due == null) {
            ErrorEstimate errors = first();
            DueChecks all = DueChecks.of(
                    local(), errors.surrogates().pf(), iteration, errors.verdict(DueChecks.NONE) == Verdict.NOT_MET);
            DueChecks own = interior && errors.verdict(all.waived()) != Verdict.UNDECIDED ? all.waived() : all;
            if (own.none() && posterior.layout().updated()) {
                DueChecks evidence = DueChecks.ofEvidence(local(), iteration);
                own = evidence.none() ? own : evidence;
            }
            // The runs of the checks may well serve the station too.
            due = (precise || own.none()) && !atStation().none() ? atStation() : own;
        }
        return due;
    }

    FinalEstimate finished() {
        if (finished == null) {
            finished = finished(this);
        }
        return finished;
    }

    /** Its final estimate, with the checks that are due for another in the place of its own. */
    FinalEstimate finished(Review checked) {
        return posterior.analysis().direct()
                ? FinalEstimate.withoutSurrogateError(posterior)
                : new FinalEstimate(posterior, local(), errors(Effort.THOROUGH), checked.due());
    }
}
