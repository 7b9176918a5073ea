package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.piecewise.Shape;
import io.sysrel.core.internal.emulator.piecewise.ShapeSearch;
import io.sysrel.core.internal.emulator.surrogate.Rounding;
import io.sysrel.core.internal.emulator.surrogate.RoundingDetector;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.SurrogateParameters;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Outputs as real solvers give them: perhaps noisy or rounded, with kinks and jumps, and missing beyond an edge. */
public final class SolverOutputs implements OutputModel {
    /** A miss never counts as small merely because the predicted deviation was larger than this share of the outputs' median deviation. */
    private static final double WIDEST_DEVIATION = 0.2;

    /** Pieces are searched for when a design has grown by this ratio, or a run is missed by so many deviations. */
    private static final double SEARCH_GROWTH = 1.1;

    private static final double SEARCH_RESIDUAL = 3;

    /** A run that is missed by so many deviations has the form of the smooth fit chosen afresh, with noise as an option. */
    private static final double REFUTING_RESIDUAL = 6;

    /** A rough function is missed often, so past this size only a refuting miss repeats a search before this growth. */
    private static final int CHEAP_RUNS = 100;

    private static final double LEAST_GROWTH = 1.05;

    /** Past this many runs a search takes minutes, and is made only if the shape that there is no longer fits. */
    private static final int MOST_RUNS_SEARCHED = 400;

    @Override
    public Rounding rounding(double[] outputs) {
        return RoundingDetector.of(outputs);
    }

    @Override
    public double residual(Surrogate.Miss miss, double[] outputs) {
        double median = Vectors.quantile(outputs, 0.5);
        double vast = WIDEST_DEVIATION
                * Vectors.quantile(Vectors.of(outputs.length, s -> Math.abs(outputs[s] - median)), 0.5);
        return Math.max(miss.standardised(), vast > 0 ? Math.min(1, miss.error() / vast) : 0);
    }

    @Override
    public Fit.Output fit(TrainingSet training, @Nullable Previous previous, @Nullable SurrogateParameters sibling) {
        ShapeSearch.Earlier pieces = previous == null || previous.fit().pieces() == null
                ? null
                : new ShapeSearch.Earlier(previous.fit().shape(), previous.response());
        if (!searchIsDue(training.size(), previous)) {
            if (previous == null || pieces == null) {
                return Fit.Output.of(
                        smooth(training, previous, sibling),
                        null,
                        previous == null ? 0 : previous.fit().searchedAt());
            }
            Shape extended = new ShapeSearch(training).extend(training, pieces);
            if (extended != null) {
                return Fit.Output.of(
                        previous.fit().parameters(), extended, previous.fit().searchedAt());
            }
        }
        SurrogateParameters smooth = smooth(training, previous, sibling);
        Shape shape = new ShapeSearch(training).search(training, smooth, pieces);
        return Fit.Output.of(smooth, shape instanceof Shape.Smooth ? null : shape, training.size());
    }

    private static boolean searchIsDue(int runs, @Nullable Previous previous) {
        if (previous == null || runs > MOST_RUNS_SEARCHED) {
            return runs <= MOST_RUNS_SEARCHED;
        }
        int searchedAt = previous.fit().searchedAt();
        boolean affordable = runs <= CHEAP_RUNS || runs >= LEAST_GROWTH * searchedAt;
        return runs >= SEARCH_GROWTH * searchedAt
                || missedBy(previous, affordable ? SEARCH_RESIDUAL : REFUTING_RESIDUAL);
    }

    private static SurrogateParameters smooth(
            TrainingSet training, @Nullable Previous previous, @Nullable SurrogateParameters sibling) {
        if (previous == null) {
            return new AutoFit().fit(training, null, sibling);
        }
        SurrogateParameters start = previous.fit().parameters();
        return new AutoFit().fit(training, missedBy(previous, REFUTING_RESIDUAL) ? start.stale() : start, sibling);
    }

    private static boolean missedBy(Previous previous, double deviations) {
        return Arrays.stream(previous.residuals()).anyMatch(residual -> residual > deviations);
    }

    @Override
    public @Nullable Gate crashEdge(BlackBox box, List<Run> completed, List<Run> crashed, @Nullable Gate previous) {
        return Crashes.fit(box, completed, crashed, previous);
    }
}
