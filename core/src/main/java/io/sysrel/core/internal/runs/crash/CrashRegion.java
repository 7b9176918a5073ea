package io.sysrel.core.internal.runs.crash;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Position;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;

/**
 * Where a black box crashes, as far as its runs tell: a nearest-neighbour classifier.
 *
 * <p>Between a crashed run c and a completed run g, {@code t = (|x - c|^2 - |x - g|^2) / |c - g|^2} goes from -1 at c to
 * 1 at g. A point's <i>clearance</i> is the least over crashes of the greatest t over completed runs. It is negative where
 * the nearest run crashed, and at least 1 where some completed run stands between the point and every crash.
 */
public record CrashRegion(Rows<Position> crashed, Rows<Position> completed) {
    /** The clearance from which a point is taken to be safe to run. */
    public static final double CLEAR = 1;

    public static CrashRegion of(BlackBox box, List<Run> crashed, List<Run> completed) {
        return new CrashRegion(
                Rows.of(crashed.stream().map(run -> box.position(run.inputs()))),
                Rows.of(completed.stream().map(run -> box.position(run.inputs()))));
    }

    public boolean isEmpty() {
        return crashed.isEmpty();
    }

    public double clearance(double[] position) {
        return clearance(Rows.<Position>single(position).columns(position.length))[0];
    }

    public double[] clearance(Columns<Position> positions) {
        int count = positions.count();
        double[] least = Vectors.filled(count, Double.POSITIVE_INFINITY);
        for (double[] crash : crashed.values()) {
            double[] greatest = Vectors.filled(count, Double.NEGATIVE_INFINITY);
            for (double[] run : completed.values()) {
                double[] t = between(crash, run, positions);
                for (int s = 0; s < count; s++) {
                    greatest[s] = Math.max(greatest[s], t[s]);
                }
            }
            for (int s = 0; s < count; s++) {
                least[s] = Math.min(least[s], greatest[s]);
            }
        }
        return least;
    }

    private static double[] between(double[] crash, double[] run, Columns<Position> positions) {
        double gap = Vectors.distanceSquared(crash, run);
        if (gap == 0) {
            // A point that both crashed and ran is one that can be run, so this crash marks no region.
            return Vectors.filled(positions.count(), 2 * CLEAR);
        }
        double[] t = Vectors.filled(positions.count(), (Vectors.dot(crash, crash) - Vectors.dot(run, run)) / gap);
        double[] slopes = Vectors.of(run.length, i -> 2 * (run[i] - crash[i]) / gap);
        Vectors.combine(t, slopes, positions.values(), 0, run.length, positions.count());
        return t;
    }
}
