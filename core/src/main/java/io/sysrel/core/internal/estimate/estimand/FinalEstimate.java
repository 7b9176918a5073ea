package io.sysrel.core.internal.estimate.estimand;

import io.sysrel.core.Settings;
import io.sysrel.core.Verdict;
import io.sysrel.core.internal.estimate.check.DueChecks;
import io.sysrel.core.internal.estimate.diagnosis.Diagnosis;
import io.sysrel.core.internal.estimate.diagnosis.Sentinels;
import io.sysrel.core.internal.estimate.error.CrashBound;
import io.sysrel.core.internal.estimate.error.ErrorBudget;
import io.sysrel.core.internal.estimate.error.Misclassification;
import io.sysrel.core.internal.estimate.explanation.Explanation;
import io.sysrel.core.internal.estimate.explanation.Failure;
import io.sysrel.core.internal.estimate.explanation.Plausibility;
import io.sysrel.core.internal.estimate.explanation.UpdatedInputs;
import io.sysrel.core.internal.estimate.posterior.LikelihoodBound;
import io.sysrel.core.internal.estimate.posterior.Normaliser;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.UpdatedSpace;
import io.sysrel.core.internal.estimate.result.Assessment;
import io.sysrel.core.internal.estimate.result.Assessment.Caveats;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.estimate.result.Findings.Behaviour;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.problem.system.Analysis;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pf to the coefficient of variation asked for, in an interval of all its errors. It is explained only on demand, which is slow. */
public final class FinalEstimate {
    /** Enough failed points for criticalities to a percent. */
    private static final int DIAGNOSTIC_POINTS = 20_000;

    private final Failure failure;
    private final List<Behaviour> behaviours;
    private final ErrorBudget errors;
    private final Estimate estimate;
    private final Caveats caveats;
    private final boolean cutOff;
    private final boolean judged;

    /**
     * @param local the same posterior with its black boxes placed for the checks
     * @param learned null if the surrogates' errors were not estimated, or nothing is learned
     */
    FinalEstimate(Posterior rough, Posterior local, @Nullable ErrorEstimate learned, DueChecks due) {
        Analysis analysis = rough.analysis();
        Settings settings = analysis.settings();
        Goal goal = new Goal(settings);
        Posterior posterior = analysis.layout().updated()
                ? rough.normalised(Normaliser.of(rough.evidence(null), goal.cov() / 2))
                : rough;

        Seed seed = analysis.seed("final");
        Event event = posterior.system().failure();
        EventProbability probability = probability(event, posterior.normaliser(), goal, seed);
        double pf = probability.defined();
        double cov = Math.hypot(probability.cov(), posterior.normaliser().cov());
        WeightedSample failures = probability
                .sample()
                .judged(Judgement.FAILED::equals)
                .thinned(DIAGNOSTIC_POINTS)
                .completed(event.margin(), posterior.quantities().width(), seed.and("rest"));
        CrashBound crashes = CrashBound.of(posterior, () -> failures, Effort.THOROUGH, seed.and("crashes"));
        Misclassification surrogates = learned == null ? null : learned.surrogates();
        // The error was measured on other samples, whose Pf is a little different.
        ErrorBudget undivided = (surrogates == null
                        ? ErrorBudget.NONE.shared(analysis.domain())
                        : surrogates.budget().inflated(surrogates.pf() > 0 && pf > 0 ? pf / surrogates.pf() : 1))
                .plus(crashes);
        ErrorBudget own = learned == null ? undivided : learned.divided(undivided, pf);
        judged = learned != null && learned.accurate();
        failure = new Failure(posterior, pf, cov, failures, learned == null || judged ? own : own.distrusted());
        behaviours = local.emulators().stream().map(Diagnosis::of).toList();
        List<String> flat = Diagnosis.flatOutputs(behaviours);
        Sentinels sentinels = learned == null ? Sentinels.NONE : Sentinels.of(posterior, seed.and("sentinels"));
        double diluted = sentinels.values().isEmpty() ? 0 : pf * hiddenExplanations(posterior, seed);
        double undefined = probability.undefined() * (1 + 2 * cov);
        boolean missed = pf == 0 && posterior.normaliser().sample().size() > 0 && UpdatedSpace.holdsFailure(posterior);
        cutOff = LikelihoodBound.cuts(posterior, failures)
                || LikelihoodBound.cuts(posterior, posterior.normaliser().sample());
        double unlearned = missed || cutOff ? 1 : pf == 0 && !flat.isEmpty() ? DueChecks.ANYTHING : 0;
        ErrorBudget found = (learned == null ? own : learned.widened(own, due))
                .plusUnknown(undefined + sentinels.masked() + probability.bound() + unlearned, cutOff ? 1 : diluted);
        boolean decided = Verdict.of(found.interval(pf, cov), settings.target()) != Verdict.UNDECIDED;
        // A study that stops short must not give a verdict whose checks are still due.
        errors = decided && !due.none() ? found.plusUnknown(DueChecks.ANYTHING, 1) : found;
        Double surrogateError = surrogates != null
                ? Double.valueOf(surrogates.relativeTo(surrogates.pf()))
                : analysis.direct() ? Double.valueOf(0) : null;
        estimate = errors.estimate(pf, cov, surrogateError);
        boolean reached = learned == null
                || (judged && !learned.probing())
                || (decided && settings.stop() == Settings.Stop.VERDICT);
        caveats = new Caveats(
                !reached || !due.none(),
                due.points(),
                analysis.layout().updated() ? own.unknownSafe() + own.unknownFailed() : crashes.total(),
                probability.undefined(),
                flat,
                List.of(),
                Diagnosis.failsAtMedians(posterior, pf),
                sentinels.values(),
                sentinels.masked() + diluted);
    }

    /** The share of what explains any observations that lies where a solver seems to have given up. */
    private static double hiddenExplanations(Posterior posterior, Seed seed) {
        double hidden = posterior.layout().updated()
                ? Sentinels.of(posterior.evidence(null), seed.and("explanations"))
                        .masked()
                : 0;
        return hidden / (hidden + posterior.normaliser().divisor());
    }

    /** Given observations that nothing explains, it may be anything. */
    private static EventProbability probability(Event event, Normaliser evidence, Goal goal, Seed seed) {
        double divisorCov = Math.min(evidence.cov(), goal.cov() / 2);
        return evidence.probability() == 0
                ? EventProbability.notFound(1)
                : RareEvent.estimate(
                        event,
                        Effort.THOROUGH,
                        soFar -> Math.hypot(soFar.cov(), divisorCov) <= goal.cov(soFar.value()),
                        RareEvent.MOST_SAMPLES,
                        seed);
    }

    /** With nothing learned, or with the surrogates' error unknown and left out of the interval. */
    public static FinalEstimate withoutSurrogateError(Posterior posterior) {
        return new FinalEstimate(posterior, posterior, null, DueChecks.NONE);
    }

    public Estimate estimate() {
        return estimate;
    }

    /** The part of the interval's upper side that does not shrink with Pf. */
    public double unknown() {
        return errors.unknownSafe();
    }

    Caveats caveats() {
        return caveats;
    }

    public List<Findings.Mode> modes() {
        return Explanation.modes(failure);
    }

    /** Its findings with what the observations have changed, if there are any. */
    Findings withUpdating(Findings findings, int iteration) {
        Posterior posterior = failure.posterior();
        return posterior.layout().updated()
                ? findings.with(new Findings.Updating(
                        new Review(posterior.prior(), true, iteration, false)
                                .finished()
                                .estimate(),
                        UpdatedInputs.of(posterior),
                        Plausibility.of(posterior),
                        cutOff))
                : findings;
    }

    public Assessment explained() {
        Explanation explanation = Explanation.of(failure, behaviours, judged);
        return new Assessment(
                estimate.with(explanation.shares()),
                List.of(),
                caveats.withRough(explanation.rough()),
                explanation.findings());
    }
}
