package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;

/**
 * The design point of a mode: its failed point nearest the origin (Hasofer and Lind 1974).
 *
 * <p>An evolution strategy turns the direction towards lower margins on the sphere through the best point so far.
 * It needs no gradient, so corners and jumps do not stop it. Hipparchus's CMA-ES asks for one point at a time, where a
 * surrogate is quick in blocks: with 10 to 30 inputs it took 13 to 24 times as long to come as close.
 */
public final class DesignPoint {

    /** With the steps below, these find the tip of a corner in eight variables to 0.03. */
    private static final int GENERATIONS = 50;

    /** Each random step is also tried mirrored; the best quarter of the trials are averaged. */
    private static final int PAIRS = 48;

    /** Steps relative to the radius, falling geometrically from the first generation to the last. */
    private static final double FIRST_STEP = 0.3;

    private static final double LAST_STEP = 0.002;

    /** A ray is searched in passes of equal stops, each within one gap of the last, to 16^-4 of its length. */
    private static final int STOPS = 16;

    private static final int PASSES = 4;

    /** One generation gains little, so its ray is searched only from this share of the radius outwards. */
    private static final double INNERMOST = 0.7;

    private DesignPoint() {}

    /** Searches from a point that fails. */
    public static double[] near(Margin margin, double[] start, Seed seed) {
        int d = start.length;
        if (Margin.fails(margin.at(Rows.single(new double[d]))[0])) {
            return new double[d];
        }
        double[] best = firstFailure(margin, start, start, 0);
        double[] centre = best;
        for (int generation = 0; generation < GENERATIONS && d > 1; generation++) {
            double radius = Vectors.norm(best);
            double step = radius
                    * FIRST_STEP
                    * Math.pow(LAST_STEP / FIRST_STEP, generation / (GENERATIONS - 1.0))
                    / Math.pow(d, 0.25);
            double[][] trials = new double[2 * PAIRS][];
            for (int k = 0; k < trials.length; k++) {
                double[] trial = centre.clone();
                Vectors.add(
                        trial,
                        k % 2 == 0 ? step : -step,
                        seed.and(generation).and(k / 2).normals(d),
                        d);
                trials[k] = Vectors.times(radius / Vectors.norm(trial), trial);
            }
            double[] values = margin.at(new Rows<>(trials));
            int[] order = Vectors.order(trials.length, k -> values[k]);
            double[] mean = new double[d];
            for (int k = 0; k < PAIRS / 2; k++) {
                Vectors.add(mean, 1, trials[order[k]], d);
            }
            centre = Vectors.times(radius / Vectors.norm(mean), mean);
            best = firstFailure(margin, centre, best, INNERMOST);
        }
        return best;
    }

    /** The first failed point on the way from {@code from} times the end to the end, or else the fallback. */
    private static double[] firstFailure(Margin margin, double[] end, double[] fallback, double from) {
        double[] found = fallback;
        double low = from;
        double width = 1 - from;
        for (int pass = 0; pass < PASSES; pass++) {
            double base = low;
            double gap = width / STOPS;
            Rows<Standard> stops = Rows.of(STOPS, k -> Vectors.times(base + (k + 1) * gap, end));
            double[] values = margin.at(stops);
            int first = 0;
            while (first < STOPS && !Margin.fails(values[first])) {
                first++;
            }
            if (first == STOPS) {
                break;
            }
            found = stops.get(first);
            low = base + first * gap;
            width = gap;
        }
        return found;
    }
}
