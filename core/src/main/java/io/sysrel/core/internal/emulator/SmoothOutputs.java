package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.fit.SurrogateFitter;
import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.surrogate.Rounding;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each output is one smooth function, which runs give exactly. */
public record SmoothOutputs(SurrogateFitter surrogates) implements OutputModel {

    @Override
    public Rounding rounding(double[] outputs) {
        return new Rounding.None();
    }

    @Override
    public double residual(Surrogate.Miss miss, double[] outputs) {
        return miss.standardised();
    }

    @Override
    public Fit.Output fit(TrainingSet training, @Nullable Previous previous, @Nullable SurrogateParameters sibling) {
        return Fit.Output.of(
                surrogates.fit(
                        training, previous == null ? null : previous.fit().parameters(), sibling),
                null,
                0);
    }

    @Override
    public @Nullable Gate crashEdge(BlackBox box, List<Run> completed, List<Run> crashed, @Nullable Gate previous) {
        return null;
    }
}
