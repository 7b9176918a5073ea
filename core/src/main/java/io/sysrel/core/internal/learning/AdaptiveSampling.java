package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import io.sysrel.core.internal.sampling.RareEvent.Effort;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sampling step of {@code method: adaptive}. The final estimate comes only after three gates, each dearer than the
 * last: a quick estimate of the surrogates' error, the checks, and a thorough estimate with fresh random numbers.
 */
final class AdaptiveSampling {

    private final Analysis analysis;
    private final Response response;
    private final Fitted fitted;
    private final SystemView view;
    private final Seed seed;

    AdaptiveSampling(Analysis analysis, Response response, Fitted fitted) {
        this.analysis = analysis;
        this.response = response;
        this.fitted = fitted;
        view = response.system(Response.Stance.STATED);
        // New numbers in each iteration: a doubtful region that one search misses, the next may find.
        seed = analysis.seed("adaptive").and(fitted.iteration().number());
    }

    private record Look(Misclassification errors, CrashBound crashes, boolean inaccurate) {
        boolean open() {
            return inaccurate || !crashes.probes().isEmpty();
        }
    }

    Sampled sample() {
        boolean forced = fitted.iteration().plan().precise();
        Look look = look(forced ? Effort.THOROUGH : Effort.QUICK);
        if (look.open() && !forced) {
            return interim(look, Checks.NONE);
        }
        Checks checks = Checks.due(
                analysis, response, view, fitted.iteration(), look.errors().pf());
        if (!forced) {
            if (!checks.points().isEmpty()) {
                return interim(look, checks);
            }
            look = look(Effort.THOROUGH);
            if (look.open()) {
                return interim(look, checks);
            }
        }
        return new FinalEstimate(analysis, response, fitted).with(look.errors(), checks, look.open());
    }

    private Look look(Effort effort) {
        Seed own = seed.and(effort.name());
        Misclassification errors = new Misclassification(analysis, view, effort, own);
        CrashBound crashes =
                CrashBound.of(analysis, response, () -> errors.failures(own.and("rest")), effort, own.and("crashes"));
        // An error far below what the crashes hide is not worth another run.
        double against = Math.max(errors.pf(), crashes.probes().isEmpty() ? crashes.total() : 0);
        return new Look(
                errors,
                crashes,
                errors.uncertainty().relativeError(against)
                        > analysis.settings().tolerance());
    }

    private Sampled interim(Look look, Checks checks) {
        Misclassification errors = look.errors();
        Uncertainty uncertainty = errors.uncertainty()
                .plusUnknown(
                        look.crashes().above() + checks.untested(),
                        look.crashes().below());
        Estimate estimate =
                uncertainty.estimate(errors.pf(), errors.cov(), uncertainty.relativeError(errors.pf()), List.of());
        List<Candidate> candidates = Stream.concat(
                        look.inaccurate() ? errors.candidates().stream() : Stream.empty(),
                        look.crashes().probes().stream())
                .toList();
        return new Sampled(
                fitted,
                estimate,
                candidates,
                new Doubts(true, checks.points(), look.crashes().total(), 0, List.of(), List.of()),
                null);
    }
}
