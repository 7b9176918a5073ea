package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Failure samples that lie in one lump.
 *
 * <p>The standard normal density on a convex region has a variance of at most one in every direction. So a set that
 * is clearly wider than that holds several lumps or a bent one, and is cut in two across its widest direction.
 *
 * @param information how many independent samples these are worth
 * @param axes the principal axes, the widest first
 */
public record Cluster(Weighted samples, double information, List<Algebra.Axis> axes) {

    private static final double TOO_WIDE = 1.3;
    private static final int DEEPEST = 4;
    /** More samples than this add nothing to a covariance but time. */
    private static final int ENOUGH = 4000;

    /**
     * The lumps of some samples.
     *
     * @param independence the share of the samples that count as independent; below one for Markov chains
     */
    public static List<Cluster> of(Weighted samples, double independence) {
        List<Cluster> clusters = new ArrayList<>();
        split(samples, independence, 0, clusters);
        return clusters;
    }

    /** By how much the largest eigenvalue (side +1) or the smallest (-1) strays by chance (Marchenko and Pastur 1967). */
    double chance(int side) {
        return Math.pow(Math.max(0, 1 + side * Math.sqrt(axes.size() / information)), 2);
    }

    private static void split(Weighted samples, double independence, int depth, List<Cluster> clusters) {
        Weighted few = samples.thinned(ENOUGH);
        Cluster whole = new Cluster(
                samples, Math.max(1, independence * few.effectiveSize()), Algebra.principalAxes(few.covariance()));
        if (depth == DEEPEST || whole.axes.isEmpty() || whole.axes.get(0).variance() <= TOO_WIDE * whole.chance(1)) {
            clusters.add(whole);
            return;
        }
        double[] direction = whole.axes.get(0).direction();
        double[] along = Arrays.stream(samples.points())
                .mapToDouble(point -> Vectors.dot(point, direction))
                .toArray();
        double cut = bestCut(along, samples.weights());
        for (Weighted half : List.of(samples.where(s -> along[s] <= cut), samples.where(s -> along[s] > cut))) {
            if (half.total() > 0) {
                split(half, independence, depth + 1, clusters);
            }
        }
    }

    /** The cut that leaves the most variance between the two sides (Otsu 1979). */
    private static double bestCut(double[] along, double[] weights) {
        double total = Vectors.sum(weights);
        double mean = Vectors.dot(along, weights) / total;
        double share = 0;
        double moment = 0;
        double best = 0;
        double cut = mean;
        for (int s : Vectors.order(along.length, k -> along[k])) {
            share += weights[s] / total;
            moment += weights[s] / total * (along[s] - mean);
            double between = share < 1 - 1e-9 ? moment * moment / (share * (1 - share)) : 0;
            if (between > best) {
                best = between;
                cut = along[s];
            }
        }
        return cut;
    }
}
