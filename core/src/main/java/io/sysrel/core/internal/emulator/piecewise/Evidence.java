package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Fits and weighs the smooth pieces of one output.
 *
 * @param range of the whole output, which sets the prior on the level of each piece
 */
record Evidence(double range) {
    /** Each further piece must gain this much log-evidence. It stands for the prior odds against, about 50 to 1. */
    static final double PIECE_COST = 4;

    /** One function that predicts its runs to this share of their range leaves nothing for pieces to explain. */
    private static final double EXACT = 1e-4;

    /** A piece that misses a run by less than this share of the range may well be the one that gave it. */
    private static final double CLOSE = 0.01;

    double closeMiss() {
        return CLOSE * range;
    }

    boolean exact(TrainingSet training, Shape shape) {
        return Response.of(training, shape, 1).pieces().stream()
                .allMatch(piece -> Vectors.distanceSquared(
                                piece.leaveOneOut(), piece.training().outputs())
                        <= Math.pow(EXACT * range, 2) * piece.training().size());
    }

    /** A piece that has gained no run keeps its fit. */
    SurrogateParameters refit(TrainingSet training, @Nullable SurrogateParameters earlier) {
        return earlier != null && earlier.tunedAt() == training.size() && !training.flat()
                ? earlier
                : new AutoFit().fit(training, earlier, null);
    }

    Weighed smooth(TrainingSet training, SurrogateParameters parameters) {
        return new Weighed(new Shape.Smooth(parameters), AutoFit.cost(training, parameters, range));
    }
}
