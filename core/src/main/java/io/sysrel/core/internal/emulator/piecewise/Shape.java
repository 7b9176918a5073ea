package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import java.util.List;

/** The fitted structure of an output. With the training set it rebuilds the output's {@link Response} exactly. */
public sealed interface Shape {

    /** One smooth function. */
    record Smooth(SurrogateParameters parameters) implements Shape {}

    /**
     * The least of several smooth functions, or the greatest.
     *
     * @param pieceOfRun for each run, the one that gave its output
     */
    record Envelope(boolean least, int[] pieceOfRun, List<SurrogateParameters> pieces) implements Shape {}

    /**
     * One shape where a gate is positive, and another elsewhere.
     *
     * @param sideOfRun for each run, 0 on the positive side and 1 on the other
     */
    record Jump(int[] sideOfRun, Gate gate, Shape positive, Shape negative) implements Shape {}
}
