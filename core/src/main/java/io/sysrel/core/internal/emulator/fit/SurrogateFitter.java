package io.sysrel.core.internal.emulator.fit;

import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import org.jspecify.annotations.Nullable;

/** A kind of surrogate, as the function that finds its parameters. */
public interface SurrogateFitter {

    /**
     * Fits one output.
     *
     * @param previous this output's last fit, from which to start
     * @param sibling the fit of another black box whose inputs have the same distributions
     * @throws ArithmeticException if no parameters fit
     */
    SurrogateParameters fit(
            TrainingSet training, @Nullable SurrogateParameters previous, @Nullable SurrogateParameters sibling);
}
