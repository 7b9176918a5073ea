package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.response.SystemView;
import java.util.List;

/** The three computations of an iteration. Each depends on its arguments alone, so any replica may do it, or redo it. */
public final class Steps {

    private Steps() {}

    /** Fits the designs that changed. */
    public static Fitted fit(Analysis analysis, Iteration iteration) {
        return new Fitted(new Iteration(
                iteration.number(), iteration.plan(), iteration.designs(), Fitting.fit(analysis, iteration)));
    }

    /** Estimates Pf on the surrogates, and screens the samples for candidates. */
    public static Sampled sample(Analysis analysis, Fitted fitted) {
        Response response = Fitting.response(analysis, fitted.iteration());
        if (analysis.direct() || (analysis.paper() && fitted.iteration().plan().precise())) {
            return new FinalEstimate(analysis, response, fitted).withoutSurrogateError();
        }
        return analysis.paper()
                ? PaperSampling.sample(analysis, response, fitted)
                : new AdaptiveSampling(analysis, response, fitted).sample();
    }

    /** Chooses among the candidates, and for each choice the black box to run. */
    public static Scored score(Analysis analysis, Sampled sampled) {
        Iteration iteration = sampled.fitted().iteration();
        List<Proposal> proposals = List.of();
        if (!sampled.candidates().isEmpty()) {
            Response response = Fitting.response(analysis, iteration);
            SystemView view = response.system(Response.Stance.STATED);
            Deviation deviation = new Deviation(view, analysis);
            proposals = analysis.paper()
                    ? PaperSelection.choose(analysis, view, deviation, sampled.candidates())
                    : LookAhead.choose(response, deviation, sampled.candidates());
        }
        return new Scored(
                iteration.number(),
                iteration.plan(),
                sampled.estimate(),
                proposals,
                sampled.findings(),
                sampled.doubts(),
                iteration.fits());
    }
}
