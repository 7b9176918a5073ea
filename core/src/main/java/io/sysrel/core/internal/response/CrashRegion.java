package io.sysrel.core.internal.response;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.List;

/**
 * Where a black box crashes, as far as its runs tell.
 *
 * <p>Between a crashed run c and a good run g, {@code t = (|x - c|^2 - |x - g|^2) / |c - g|^2} goes from -1 at c to 1
 * at g. A point's clearance is the least over crashes of the greatest t over good runs. It is negative where the nearest
 * run crashed, and at least 1 where some good run stands between the point and every crash.
 */
public record CrashRegion(List<double[]> crashed, List<double[]> good) {

    /** The clearance from which a point is taken to be safe to run. */
    public static final double CLEAR = 1;

    public boolean isEmpty() {
        return crashed.isEmpty();
    }

    public double clearance(double[] position) {
        return clearance(Vectors.columns(new double[][] {position}, position.length), 1)[0];
    }

    double[] clearance(double[][] positions, int count) {
        double[] least = Vectors.filled(count, Double.POSITIVE_INFINITY);
        for (double[] crash : crashed) {
            double[] greatest = Vectors.filled(count, Double.NEGATIVE_INFINITY);
            for (double[] run : good) {
                double gap = Vectors.distanceSquared(crash, run);
                // A point that both crashed and ran is one that can be run.
                double[] t = Vectors.filled(
                        count, gap == 0 ? 2 * CLEAR : (Vectors.dot(crash, crash) - Vectors.dot(run, run)) / gap);
                Vectors.combine(
                        t,
                        Vectors.of(run.length, i -> gap == 0 ? 0 : 2 * (run[i] - crash[i]) / gap),
                        positions,
                        0,
                        run.length,
                        count);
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
}
