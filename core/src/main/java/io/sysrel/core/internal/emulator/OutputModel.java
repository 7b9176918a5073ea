package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.emulator.surrogate.Rounding;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a method takes a black box's outputs to be, and so how it fits them. */
public interface OutputModel {

    /**
     * An output's last fit, and how it has fared since.
     *
     * @param response on the runs that it was fitted to
     * @param residuals of the runs made since
     */
    record Previous(Fit.Output fit, Response response, double[] residuals) {}

    /** The rounding that these outputs are taken to have. */
    Rounding rounding(double[] outputs);

    /** The standardised residual that a missed run counts as, given all of the output's values. */
    double residual(Surrogate.Miss miss, double[] outputs);

    /**
     * Fits one output. The caller fills in the residuals.
     *
     * @param sibling the fit of another black box whose inputs have the same distributions
     * @throws ArithmeticException if no parameters fit
     */
    Fit.Output fit(TrainingSet training, @Nullable Previous previous, @Nullable SurrogateParameters sibling);

    /** The edge between completed and crashed runs; null if none is learned. */
    @Nullable
    Gate crashEdge(BlackBox box, List<Run> completed, List<Run> crashed, @Nullable Gate previous);
}
