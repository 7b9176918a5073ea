package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Points of the failure domain that lie together, as those of one mode do.
 *
 * <p>The standard normal density on a convex region has a variance of at most one in every direction. So a set that
 * is clearly wider than that holds several modes or a curved one, and is cut in two across its widest direction.
 *
 * @param effectiveSize how many independent samples these are worth
 * @param axes the principal axes, the widest first
 */
public record Cluster(WeightedSample sample, double effectiveSize, List<Algebra.Axis> axes) {

    /** The variance past which a cluster is cut: enough above one that a slightly curved mode stays whole. */
    private static final double TOO_WIDE = 1.3;

    /** Gives 16 clusters at most, so that a shell, which no cut makes narrow, is not cut for ever. */
    private static final int DEEPEST = 4;

    /** A cut that leaves less than this share on its far side has left only rounding error there. */
    private static final double LEAST_SIDE = 1e-9;

    /** A variance below this has few good digits as an eigenvalue of a matrix whose others are near one. */
    private static final double ROUND_OFF = 1e-13;

    /** More samples than this add nothing to a covariance but time. */
    private static final int ENOUGH = 4000;

    /**
     * The clusters of a sample.
     *
     * @param independentShare the share of the samples that count as independent; below one for Markov chains
     */
    public static List<Cluster> of(WeightedSample sample, double independentShare) {
        List<Cluster> clusters = new ArrayList<>();
        split(sample, independentShare, 0, clusters);
        return clusters;
    }

    /**
     * The largest (side +1) or smallest (side -1) sample variance along any axis that chance gives when the true ones
     * are all one (Marchenko and Pastur 1967).
     */
    double chanceVariance(int side) {
        return Math.pow(Math.max(0, 1 + side * Math.sqrt(axes.size() / effectiveSize)), 2);
    }

    private static void split(WeightedSample sample, double independentShare, int depth, List<Cluster> clusters) {
        WeightedSample few = sample.thinned(ENOUGH);
        Cluster whole = new Cluster(
                sample,
                Math.max(1, independentShare * few.effectiveSize()),
                Algebra.principalAxes(few.covariance()).stream()
                        .map(axis -> measured(axis, few))
                        .toList());
        if (depth == DEEPEST
                || whole.axes.isEmpty()
                || whole.axes.get(0).variance() <= TOO_WIDE * whole.chanceVariance(1)) {
            clusters.add(whole);
            return;
        }
        halves(sample, whole.axes.get(0).direction())
                .forEach(half -> split(half, independentShare, depth + 1, clusters));
    }

    /** A sample cut in two across a direction. */
    static List<WeightedSample> halves(WeightedSample sample, double[] direction) {
        double[] along = sample.points().stream()
                .mapToDouble(point -> Vectors.dot(point, direction))
                .toArray();
        double cut = bestCut(along, sample.weights());
        return Stream.of(sample.where(s -> along[s] <= cut), sample.where(s -> along[s] > cut))
                .filter(half -> half.total() > 0)
                .toList();
    }

    /** An eigenvalue far below the largest is round-off, while its direction is still good. */
    private static Algebra.Axis measured(Algebra.Axis axis, WeightedSample sample) {
        if (axis.variance() > ROUND_OFF) {
            return axis;
        }
        WeightedSample along = new WeightedSample(
                sample.points().map(point -> new double[] {Vectors.dot(point, axis.direction())}),
                sample.weights(),
                sample.judgements());
        return new Algebra.Axis(along.covariance()[0][0], axis.direction());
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
            double between = share < 1 - LEAST_SIDE ? moment * moment / (share * (1 - share)) : 0;
            if (between > best) {
                best = between;
                cut = along[s];
            }
        }
        return cut;
    }
}
