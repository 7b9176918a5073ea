package io.sysrel.core.internal.estimator;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.check.Check;
import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.check.StationCheck;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.result.Assessment;
import io.sysrel.core.internal.result.Verdict;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One iteration's look at one failure probability: what it still lacks, or else its final estimate. Each part is worked out once, on demand. */
final class Review {
    /** What an estimate must pass to become final, each dearer than the last. */
    enum Stage {
        /** A quick estimate of the error meets the goal. */
        QUICK,
        /** No check is due. */
        CHECKED,
        /** A thorough estimate, with fresh random numbers, meets the goal too. */
        THOROUGH
    }

    /** Pf is roughly known once the misclassified probability is this share of it. */
    private static final double ROUGHLY = 0.5;

    /** Surrogates that predict well enough for this error, and have many runs, leave no room for noise that matters. */
    private static final double TIGHT = 0.01;

    /** At this tolerance the checks follow each predicted mode and scenario down to half of the least that they search for. */
    private static final double LOOSEST = 0.1;

    private final CheckList checks;
    private final Posterior posterior;
    private final Plan plan;
    private final int iteration;
    private final boolean betweenOthers;
    private final Map<Effort, ErrorEstimate> errors = new EnumMap<>(Effort.class);
    private @Nullable Posterior local;
    private @Nullable DueChecks visit;
    private @Nullable DueChecks due;
    private @Nullable FinalEstimate finished;

    /**
     * @param betweenOthers whether it is a station whose surrogates are tested at others on both sides. No check is then made
     *     while its verdict stands even with all that they would test counted as failure.
     */
    Review(CheckList checks, Posterior posterior, Plan plan, int iteration, boolean betweenOthers) {
        this.betweenOthers = betweenOthers;
        this.checks = checks;
        this.posterior = posterior;
        this.plan = plan;
        this.iteration = iteration;
    }

    private ErrorEstimate errors(Effort effort) {
        return errors.computeIfAbsent(effort, how -> ErrorEstimate.of(posterior, plan, how, iteration));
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
        return plan.settings().stop() == Settings.Stop.VERDICT;
    }

    /** Whether it passes a stage, given that it has passed those before. One that must be final passes all. */
    boolean passes(Stage stage) {
        if (plan.precise() || posterior.analysis().direct()) {
            return true;
        }
        return switch (stage) {
            case QUICK -> errors(Effort.QUICK).settled();
            case CHECKED -> due().none();
            case THOROUGH ->
                errors(Effort.THOROUGH).settled()
                        && !(underVerdict() && finished().caveats().unsettled());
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
        return !underVerdict() && surrogates.pf() > 0 && surrogates.relativeTo(surrogates.pf()) <= ROUGHLY
                ? DueChecks.withoutRegions(
                        checks.searches(),
                        local(),
                        surrogates.pf() + surrogates.budget().up())
                : DueChecks.NONE;
    }

    private Posterior local() {
        if (local == null) {
            local = posterior.analysis().questions().variation() == null ? posterior : posterior.localised();
        }
        return local;
    }

    /** The errors by which the checks are chosen. */
    private ErrorEstimate first() {
        return errors(plan.precise() ? Effort.THOROUGH : Effort.QUICK);
    }

    /** The run that a station of a varied constant lacks, if it does. The critical regions are found only then. */
    DueChecks visit() {
        if (visit == null) {
            List<Check> check = List.of(new StationCheck());
            boolean lacking = posterior.analysis().questions().variation() != null
                    && !DueChecks.withoutRegions(check, local(), 0).none();
            visit = lacking
                    ? DueChecks.of(check, local(), first().surrogates().pf(), iteration)
                            .withNothingKnown()
                    : DueChecks.NONE;
        }
        return visit;
    }

    private DueChecks due() {
        if (due == null) {
            DueChecks usual = dueFor(first().verdict());
            boolean waived = betweenOthers
                    && underVerdict()
                    && Verdict.of(
                                    first().interval(usual.untested()),
                                    plan.settings().target())
                            != Verdict.UNDECIDED;
            // The runs of the other checks may well be the visit too.
            due = !plan.precise() && !waived && !usual.none()
                    ? usual
                    : Optional.of(visit())
                            .filter(lacking -> !lacking.none())
                            .orElseGet(() ->
                                    waived ? DueChecks.NONE.plusUntested(usual.untested()) : unlessConfirmed(usual));
        }
        return due;
    }

    /** A study that stops short must not give a verdict whose own checks are still due. */
    private DueChecks unlessConfirmed(DueChecks usual) {
        Verdict side = usual.none() || betweenOthers
                ? Verdict.UNDECIDED
                : Verdict.of(first().interval(0), plan.settings().target());
        return side == Verdict.UNDECIDED || dueFor(side).none() ? usual : usual.withNothingKnown();
    }

    private DueChecks dueFor(Verdict verdict) {
        double pf = first().surrogates().pf();
        return switch (verdict) {
            case UNDECIDED ->
                DueChecks.of(checks.all(first().surrogates().relativeTo(pf) > TIGHT), local(), pf, iteration);
            case MET -> dueBelowTarget(pf);
            case NOT_MET -> {
                DueChecks needed = DueChecks.of(checks.ifNotMet(), local(), pf, iteration);
                double untested =
                        DueChecks.of(checks.all(false), local(), pf, iteration).untested();
                yield new DueChecks(needed.points(), untested, false, needed.awaited());
            }
        };
    }

    /** The checks of a study whose Pf would make the mode that may go unseen a negligible one. The interval takes in that mode. */
    private DueChecks dueBelowTarget(double pf) {
        double unseen = new Goal(plan.settings()).unseen();
        Settings loose = plan.settings().withTolerance(LOOSEST);
        double asIf = Math.max(pf, unseen / new Goal(loose).negligibleMode());
        return DueChecks.of(checks.ifMet(), local().under(local().analysis().with(loose)), asIf, iteration)
                .plusUntested(unseen);
    }

    FinalEstimate finished() {
        if (finished == null) {
            finished = posterior.analysis().direct() ? FinalEstimate.withoutSurrogateError(posterior) : withErrors();
        }
        return finished;
    }

    private FinalEstimate withErrors() {
        ErrorEstimate thorough = errors(Effort.THOROUGH);
        boolean tight = thorough.accurate() && thorough.crashes().probes().isEmpty();
        boolean checked = due().none();
        FinalEstimate estimate = new FinalEstimate(
                posterior,
                local(),
                new FinalEstimate.Surrogates(thorough.surrogates(), due(), tight, !tight || !checked),
                plan.settle());
        return underVerdict()
                        && checked
                        && Verdict.of(
                                        estimate.estimate().interval(),
                                        plan.settings().target())
                                != Verdict.UNDECIDED
                ? estimate.settled()
                : estimate;
    }
}
