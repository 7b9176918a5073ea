package io.sysrel.core.internal.result;

import io.sysrel.core.internal.check.DueChecks;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.error.CrashBound;
import io.sysrel.core.internal.error.ErrorBudget;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.error.Misclassification;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.posterior.SystemFunction;
import io.sysrel.core.internal.probability.Stratified;
import io.sysrel.core.internal.rareevent.Effort;
import io.sysrel.core.internal.rareevent.Event;
import io.sysrel.core.internal.rareevent.EventProbability;
import io.sysrel.core.internal.rareevent.Judgement;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.system.Analysis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pf to the coefficient of variation asked for, with each limit state's part in it and the explanations. */
public final class FinalEstimate {
    /** A limit state's own Pf is a diagnostic, and is not sampled more finely than this, or more often. */
    private static final double FINEST_OWN_COV = 0.01;

    private static final long MOST_OWN_SAMPLES = 1_000_000;

    /** Enough failed points for criticalities to a percent. */
    private static final int DIAGNOSTIC_POINTS = 20_000;

    /** A limit state's own Pf is called rough when this share of it, and of the system's, may be misclassified. */
    private static final double ROUGH = 0.2;

    /** Surrogates that were stopped short of the tolerance have not shown that their variance can be believed. */
    private static final double DISTRUST = 2;

    /**
     * The upper bound when a flat black box has shown no failure. Its runs surround the median and are safe, so a
     * half-space through the median, which holds one half, is about the most that they rule out.
     */
    private static final double FLAT_BOUND = 0.5;

    /** A wrong sign or unit makes failure at least this usual. */
    private static final double USUAL = 0.05;

    private final Posterior posterior;
    private final Analysis analysis;
    private final Seed seed;
    private final EventProbability probability;
    private final double pf;

    /** As complete points. */
    private final WeightedSample failures;

    private final List<SystemFunction> limitStates;
    private final List<Estimate.Share> shares;

    /** @param settle whether a sufficient interval will do */
    public FinalEstimate(Posterior posterior, boolean settle) {
        this.posterior = posterior;
        analysis = posterior.analysis();
        seed = analysis.seed("final");
        Event failure = posterior.system().failure();
        probability = RareEvent.estimate(failure, Effort.THOROUGH, new Goal(analysis.settings()).cov(settle), seed);
        pf = probability.defined();
        failures = probability
                .sample()
                .judged(Judgement.FAILED::equals)
                .thinned(DIAGNOSTIC_POINTS)
                .completed(failure.margin(), posterior.quantities().width(), seed.and("rest"));
        limitStates = Parallel.map(posterior.layout().limitStates().size(), posterior::limitState);
        shares = Parallel.map(limitStates.size(), this::share);
    }

    /** With nothing learned, and so no error of surrogates. */
    public Assessment exact() {
        return assess(ErrorBudget.NONE, 0.0, List.of(), false, List.of());
    }

    /** With the surrogates' error unknown, and left out of the interval. */
    public Assessment withoutSurrogateError() {
        return assess(ErrorBudget.NONE, null, List.of(), false, List.of());
    }

    /**
     * With the surrogates' error.
     *
     * @param accurate whether that error meets the tolerance
     */
    public Assessment with(Misclassification errors, DueChecks checks, boolean accurate) {
        // The error was measured on other samples, whose Pf is a little different.
        ErrorBudget budget = errors.budget().inflated(errors.pf() > 0 && pf > 0 ? pf / errors.pf() : 1);
        List<Boolean> rough = Parallel.map(limitStates.size(), this::rough);
        return assess(
                budget.inflated(accurate ? 1 : DISTRUST).plusUnknown(checks.untested(), 0),
                errors.relativeTo(errors.pf()),
                checks.points(),
                !accurate || !checks.points().isEmpty(),
                IntStream.range(0, shares.size())
                        .filter(rough::get)
                        .mapToObj(j -> shares.get(j).name())
                        .toList());
    }

    private Assessment assess(
            ErrorBudget surrogates,
            @Nullable Double surrogateError,
            List<Point> checks,
            boolean unsettled,
            List<String> rough) {
        CrashBound crashes = CrashBound.of(posterior, () -> failures, Effort.THOROUGH, seed.and("crashes"));
        List<Behaviour> behaviours =
                posterior.emulators().stream().map(Behaviour::of).toList();
        List<String> flat = behaviours.stream()
                .filter(behaviour -> behaviour.tested() != null)
                .flatMap(behaviour -> behaviour.outputs().stream()
                        .filter(output -> output.form() == Behaviour.Form.CONSTANT)
                        .map(behaviour::label))
                .toList();
        double unseen = pf == 0 && !flat.isEmpty() ? FLAT_BOUND : 0;
        double undefined = probability.undefined() * (1 + 2 * probability.cov());
        ErrorBudget errors = surrogates.plusUnknown(
                crashes.unknownSafe() + undefined + probability.bound() + unseen, crashes.unknownFailed());
        return new Assessment(
                Estimate.of(pf, probability.cov(), errors, surrogateError, shares),
                List.of(),
                new Caveats(unsettled, checks, crashes.total(), probability.undefined(), flat, rough, failsAtMedians()),
                Findings.of(posterior, limitStates, failures, behaviours));
    }

    /** The median of an input with strata may be a rare value, and then says nothing of the signs. */
    private boolean failsAtMedians() {
        int d = analysis.inputs().dimension();
        boolean typical = pf > USUAL || analysis.inputs().marginals().stream().noneMatch(Stratified.class::isInstance);
        return typical && posterior.system().whole().predictedAt(new Columns<>(new double[d][1], 1))[0] <= 0;
    }

    private Estimate.Share share(int index) {
        SystemFunction own = limitStates.get(index);
        double[] values = own.whole().margin().atComplete(failures.points());
        double criticality =
                pf > 0 ? Math.min(1, failures.where(s -> values[s] <= 0).total() / failures.total()) : 0;
        double cov = Math.max(FINEST_OWN_COV, analysis.settings().cov());
        double ownPf = own.sameAs(posterior.system())
                ? pf
                : RareEvent.estimate(
                                own.failure(),
                                Effort.THOROUGH,
                                soFar -> soFar.cov() <= cov,
                                MOST_OWN_SAMPLES,
                                seed.and(index))
                        .defined();
        return new Estimate.Share(posterior.layout().limitStates().get(index).name(), ownPf, criticality);
    }

    /** Runs go where the system is in doubt, so a limit state that hardly matters to it may be poorly known. */
    private boolean rough(int index) {
        SystemFunction own = limitStates.get(index);
        int[] learned = own.whole().learned();
        if (own.sameAs(posterior.system()) || learned.length == 0) {
            return false;
        }
        boolean neverValidated = Arrays.stream(learned)
                .mapToObj(slot -> posterior.emulatorOf(slot).fit())
                .anyMatch(fit ->
                        fit.runs().completed() > 1 && fit.outputs().get(0).residuals().length == 0);
        if (neverValidated) {
            return true;
        }
        Misclassification errors = new Misclassification(
                posterior, own, Effort.QUICK, seed.and("rough").and(index));
        return errors.relativeTo(Math.max(shares.get(index).pf(), pf)) > ROUGH;
    }
}
