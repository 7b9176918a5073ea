package io.sysrel.core.internal.learning.method;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.learning.acquisition.Acquisition;
import io.sysrel.core.internal.learning.estimator.Estimator;
import io.sysrel.core.internal.learning.stopping.SingleEstimate;
import io.sysrel.core.internal.learning.stopping.StoppingRule;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.runs.design.InitialDesign;

/** An active-learning method, as the parts that it is made of, in the order in which they act. */
public record Method(
        InitialDesign initialDesign,
        Fitter fitter,
        Estimator estimator,
        StoppingRule stoppingRule,
        Acquisition acquisition) {

    /** The method that the settings name. */
    public static Method of(Analysis analysis, Question question) {
        Settings settings = analysis.settings();
        if (settings.method() == Settings.Method.PAPER
                && (question.needsError() || analysis.layout().updated())) {
            String cause = analysis.layout().updated()
                    ? "an observation"
                    : analysis.domain().fixed() ? "this question" : "varying a constant";
            throw new IllegalArgumentException(
                    cause + " needs the adaptive method, since the paper's does not estimate its error");
        }
        Method named = switch (settings.method()) {
            case ADAPTIVE -> AdaptiveMethod.of(settings, question);
            case PAPER -> PaperMethod.of(settings);
        };
        return analysis.direct()
                ? new Method(
                        named.initialDesign, named.fitter, named.estimator, new SingleEstimate(), named.acquisition)
                : named;
    }
}
