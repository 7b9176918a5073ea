package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.Probability;
import io.sysrel.core.internal.sampling.RareEvent;
import io.sysrel.core.internal.sampling.Weighted;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pf to the coefficient of variation asked for, with each limit state's part in it. */
final class FinalEstimate {

    /** A limit state's own Pf is a diagnostic, and is not sampled more finely than this. */
    private static final double FINEST_OWN_COV = 0.01;
    /** Enough failure samples for criticalities to a percent. */
    private static final int DIAGNOSTIC_SAMPLES = 20_000;

    /** A limit state's own Pf is called rough when this share of it, and of the system's, may be misclassified. */
    private static final double ROUGH = 0.2;

    private final Analysis analysis;
    private final Response response;
    private final Fitted fitted;
    private final Seed seed;
    private final SystemView view;
    private final Probability probability;
    private final Weighted failures;
    private final double pf;

    FinalEstimate(Analysis analysis, Response response, Fitted fitted) {
        this.analysis = analysis;
        this.response = response;
        this.fitted = fitted;
        seed = analysis.seed("final");
        view = response.system(Response.Stance.STATED);
        probability = RareEvent.estimate(
                view.failure(), RareEvent.Effort.THOROUGH, analysis.settings().cov(), seed);
        pf = probability.defined();
        Weighted samples = probability.samples();
        failures = Samples.widen(
                samples.where(s -> !Double.isNaN(samples.values()[s])).thinned(DIAGNOSTIC_SAMPLES),
                view.whole().margin().variables(),
                analysis.inputs().dimension(),
                seed.and("rest"));
    }

    /** Under direct simulation there is no such error, and under the paper's method no estimate of it. */
    Sampled withoutSurrogateError() {
        return finish(Uncertainty.NONE, analysis.paper() ? null : Double.valueOf(0), List.of(), false);
    }

    Sampled with(Misclassification errors, Checks checks, boolean open) {
        Uncertainty uncertainty = errors.uncertainty();
        double error = uncertainty.relativeError(errors.pf());
        // Surrogates that were stopped short of the tolerance have not shown that their variance can be believed.
        double distrust = open ? 2 : 1;
        return finish(
                new Uncertainty(
                        distrust * uncertainty.missed(), distrust * uncertainty.invented(), checks.untested(), 0),
                error,
                checks.points(),
                open || !checks.points().isEmpty());
    }

    private Sampled finish(Uncertainty surrogates, @Nullable Double error, List<Point> checks, boolean unsettled) {
        CrashBound crashes =
                CrashBound.of(analysis, response, () -> failures, RareEvent.Effort.THOROUGH, seed.and("crashes"));
        List<String> flat = response.emulators().stream()
                .filter(Emulator::flat)
                .map(Emulator::box)
                .map(box -> box.name())
                .toList();
        // With no lead and no failure, all that is known is that the runs out to the first shell were safe.
        double blind = pf == 0 && !flat.isEmpty() ? 0.5 : 0;
        double undefined = probability.undefined() * (1 + 2 * probability.cov());
        Uncertainty uncertainty =
                surrogates.plusUnknown(crashes.above() + undefined + probability.bound() + blind, crashes.below());
        List<Own> states = Parallel.map(response.layout().limitStates().size(), this::limitState);
        Estimate estimate = uncertainty.estimate(
                pf, probability.cov(), error, states.stream().map(Own::share).toList());
        Findings findings = new Diagnosis(analysis, response, view, failures)
                .findings(states.stream().map(Own::margin).toList());
        return new Sampled(
                fitted,
                estimate,
                List.of(),
                new Doubts(
                        unsettled,
                        checks,
                        crashes.total(),
                        probability.undefined(),
                        flat,
                        states.stream()
                                .filter(Own::rough)
                                .map(own -> own.share().name())
                                .toList()),
                findings);
    }

    private record Own(Estimate.Share share, Margin margin, boolean rough) {}

    private Own limitState(int index) {
        SystemView own = response.limitState(index);
        Margin margin = own.whole().margin();
        double[] values = Samples.values(margin, failures.points());
        double criticality =
                pf > 0 ? Math.min(1, failures.where(s -> values[s] <= 0).total() / failures.total()) : 0;
        double ownPf = own.sameAs(view)
                ? pf
                : RareEvent.estimate(
                                own.failure(),
                                RareEvent.Effort.THOROUGH,
                                so -> so.cov()
                                        <= Math.max(
                                                FINEST_OWN_COV,
                                                analysis.settings().cov()),
                                1_000_000,
                                seed.and(index))
                        .defined();
        return new Own(
                new Estimate.Share(response.layout().limitStates().get(index).name(), ownPf, criticality),
                margin,
                !own.sameAs(view) && rough(own, ownPf, seed.and("rough").and(index)));
    }

    /** Runs go where the system is in doubt, so a limit state that hardly matters to it may be poorly known. */
    private boolean rough(SystemView own, double ownPf, Seed stream) {
        int[] learned = own.whole().learned();
        if (analysis.paper() || learned.length == 0) {
            return false;
        }
        boolean untested = Arrays.stream(learned)
                .mapToObj(slot -> fitted.iteration()
                        .fits()
                        .get(response.layout().quantity(slot).box()))
                .anyMatch(fit -> fit.runs() > 1 && fit.outputs().get(0).surprises().length == 0);
        return untested
                || new Misclassification(analysis, own, RareEvent.Effort.QUICK, stream)
                                .uncertainty()
                                .relativeError(Math.max(ownPf, pf))
                        > ROUGH;
    }
}
