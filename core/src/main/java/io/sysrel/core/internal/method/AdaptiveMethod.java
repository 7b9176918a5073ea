package io.sysrel.core.internal.method;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.acquisition.UncertaintyReduction;
import io.sysrel.core.internal.check.Check;
import io.sysrel.core.internal.check.ConfirmationCheck;
import io.sysrel.core.internal.check.CriticalRegionCheck;
import io.sysrel.core.internal.check.FlatOutputCheck;
import io.sysrel.core.internal.check.GapCheck;
import io.sysrel.core.internal.check.HiddenModeCheck;
import io.sysrel.core.internal.check.NearMissCheck;
import io.sysrel.core.internal.check.NoiseCheck;
import io.sysrel.core.internal.check.ScenarioCheck;
import io.sysrel.core.internal.check.ValidationCheck;
import io.sysrel.core.internal.check.WhereFailing;
import io.sysrel.core.internal.design.InitialDesign;
import io.sysrel.core.internal.design.SimplexDesign;
import io.sysrel.core.internal.design.TwoLevelDesign;
import io.sysrel.core.internal.emulator.CalibratedErrors;
import io.sysrel.core.internal.emulator.Fitter;
import io.sysrel.core.internal.emulator.OutputModel;
import io.sysrel.core.internal.emulator.SmoothOutputs;
import io.sysrel.core.internal.emulator.SolverOutputs;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.estimator.CheckList;
import io.sysrel.core.internal.estimator.MisclassificationEstimator;
import io.sysrel.core.internal.stopping.ErrorWithinGoal;
import io.sysrel.core.internal.surrogate.fit.ClassicFit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The default method: it estimates its own error, runs where that falls most, and checks its surrogates before it stops. */
final class AdaptiveMethod {

    private AdaptiveMethod() {}

    static Method of(Settings settings) {
        OutputModel outputs = switch (settings.surrogate()) {
            case AUTO -> new SolverOutputs();
            case KRIGING -> new SmoothOutputs(ClassicFit.KRIGING);
            case PC_KRIGING -> new SmoothOutputs(ClassicFit.PC_KRIGING);
        };
        InitialDesign initial = settings.surrogate() == Settings.Surrogate.AUTO
                ? new TwoLevelDesign(
                        settings.stop() == Settings.Stop.VERDICT ? Double.valueOf(new Goal(settings).unseen()) : null)
                : new SimplexDesign();
        return new Method(
                initial,
                new Fitter(outputs, new CalibratedErrors(), initial),
                new MisclassificationEstimator(checks(initial, settings.asynchronous())),
                new ErrorWithinGoal(),
                new UncertaintyReduction(settings.batch()));
    }

    /** An asynchronous study closes its gaps early, since slots would idle if that were left to the end. */
    private static CheckList checks(InitialDesign initial, boolean asynchronous) {
        List<Check> searches =
                List.of(new NoiseCheck(NoiseCheck.Unsuspected.NONE), new HiddenModeCheck(), new ScenarioCheck());
        Check gaps = new GapCheck(initial);
        Check anyNoise = new NoiseCheck(NoiseCheck.Unsuspected.ALL);
        return new CheckList(
                asynchronous ? Stream.concat(searches.stream(), Stream.of(gaps)).toList() : searches,
                beforeStopping(asynchronous ? null : gaps, true),
                List.of(anyNoise),
                List.of(new NoiseCheck(NoiseCheck.Unsuspected.YOUNG)),
                Stream.of(searches, beforeStopping(gaps, false), List.of(anyNoise))
                        .<Check>flatMap(List::stream)
                        .toList(),
                List.of(new ConfirmationCheck(), new WhereFailing(new ValidationCheck()), new WhereFailing(anyNoise)));
    }

    /** The last two ask for a run only if those before them have not, so a new check goes before them. */
    private static List<Check> beforeStopping(@Nullable Check gaps, boolean everywhere) {
        return Stream.of(
                        new CriticalRegionCheck(everywhere),
                        gaps,
                        new FlatOutputCheck(),
                        new NearMissCheck(),
                        new ValidationCheck())
                .flatMap(Stream::<Check>ofNullable)
                .toList();
    }
}
