package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.kriging.Prediction;
import io.sysrel.core.internal.emulator.piecewise.Gate;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.crash.CrashRegion;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.gamma.LogBeta;
import org.jspecify.annotations.Nullable;

/**
 * A region that crashed runs mark. Its edge is learned where they are enough to show one. A lone crash, or crashes that
 * lie scattered among completed runs, mark only the points nearest to them.
 *
 * @param edge positive where runs complete
 */
public record Crashes(
        BlackBox box, CrashRegion nearest, @Nullable Surrogate edge) {
    /** A point is clear of a learned edge if that lies this many of its standard deviations away. */
    public static final double CLEAR_DEVIATIONS = 2;

    /** Solvers mostly crash for a reason, so an edge is believed unless chance explains the runs this much better. */
    private static final double EDGE_LOG_ODDS = 3;

    /** The completed runs and then the crashed ones, with the side of each. */
    private record Sides(Rows<Physical> inputs, int[] sides) {
        static Sides of(List<Run> completed, List<Run> crashed) {
            return new Sides(
                    Rows.of(Stream.concat(completed.stream(), crashed.stream()).map(Run::inputs)),
                    IntStream.range(0, completed.size() + crashed.size())
                            .map(k -> k < completed.size() ? 0 : 1)
                            .toArray());
        }
    }

    /** The gate between two kinds of run; null if there is too little to learn it from. */
    static @Nullable Gate fit(BlackBox box, List<Run> completed, List<Run> crashed, @Nullable Gate previous) {
        Sides runs = Sides.of(completed, crashed);
        return crashed.size() < 2 || box.dimension() == 0
                ? null
                : Gate.fit(box.coordinates(), runs.inputs(), runs.sides(), previous);
    }

    static Crashes of(BlackBox box, List<Run> completed, List<Run> crashed, @Nullable Gate gate) {
        Sides runs = Sides.of(completed, crashed);
        // The negative log-evidence of crashes that come at random, at an unknown rate.
        double byChance = -LogBeta.value(completed.size() + 1, crashed.size() + 1);
        return new Crashes(
                box,
                CrashRegion.of(box, crashed, completed),
                gate == null || crashed.isEmpty() || gate.cost() > byChance + EDGE_LOG_ODDS
                        ? null
                        : gate.surrogate(box.coordinates(), runs.inputs(), runs.sides()));
    }

    public boolean isEmpty() {
        return nearest.isEmpty();
    }

    /** Negative inside the region, and at least {@link CrashRegion#CLEAR} where a run should complete. */
    public double clearance(double[] inputs) {
        return edge == null
                ? nearest.clearance(box.position(inputs))
                : clearance(edge.predict(Rows.<Physical>single(inputs)))[0];
    }

    /** The same, from predictions of a learned edge. */
    public static double[] clearance(Prediction edge) {
        double[] variance = edge.variance();
        return Vectors.of(
                variance.length,
                s -> Math.max(
                        -1e3,
                        Math.min(
                                1e3,
                                edge.mean()[s] / (CLEAR_DEVIATIONS * Math.sqrt(variance[s] + Double.MIN_NORMAL)))));
    }
}
