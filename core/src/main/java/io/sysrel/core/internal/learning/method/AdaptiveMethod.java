package io.sysrel.core.internal.learning.method;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.emulator.CalibratedErrors;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.emulator.OutputModel;
import io.sysrel.core.internal.emulator.SmoothOutputs;
import io.sysrel.core.internal.emulator.SolverOutputs;
import io.sysrel.core.internal.emulator.fit.ClassicFit;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.learning.acquisition.UncertaintyReduction;
import io.sysrel.core.internal.learning.estimator.MisclassificationEstimator;
import io.sysrel.core.internal.learning.stopping.ErrorWithinGoal;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.runs.design.InitialDesign;
import io.sysrel.core.internal.runs.design.SimplexDesign;
import io.sysrel.core.internal.runs.design.TwoLevelDesign;

/** The default method: it estimates its own error, runs where that falls most, and checks its surrogates before it stops. */
final class AdaptiveMethod {

    private AdaptiveMethod() {}

    static Method of(Settings settings, Question question) {
        OutputModel outputs = switch (settings.surrogate()) {
            case AUTO -> new SolverOutputs();
            case KRIGING -> new SmoothOutputs(ClassicFit.KRIGING);
            case PC_KRIGING -> new SmoothOutputs(ClassicFit.PC_KRIGING);
        };
        InitialDesign initial = settings.surrogate() == Settings.Surrogate.AUTO
                ? new TwoLevelDesign(
                        settings.stop() == Settings.Stop.VERDICT ? Double.valueOf(new Goal(settings).unseen(0)) : null)
                : new SimplexDesign();
        return new Method(
                initial,
                new Fitter(outputs, new CalibratedErrors(), initial),
                new MisclassificationEstimator(question),
                new ErrorWithinGoal(),
                new UncertaintyReduction(settings.batch()));
    }
}
