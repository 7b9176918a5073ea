package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A normal density that differs from the standard one in some variables only. There it has a mean, a few axes with variances of their
 * own, and one variance for all other directions. Keeping only what stands out from noise makes it work with 100 variables.
 *
 * @param positions of those variables
 * @param bulk the variance in all directions but the axes
 */
record Gaussian(int[] positions, double[] mean, double bulk, List<Algebra.Axis> axes) {

    /** From this many variables, the noise in the means of the unimportant ones adds up, so those are set to zero. */
    private static final int MANY = 8;

    /** A mean is kept if it is this many standard errors from zero. */
    private static final double SIGNIFICANT = 2;

    /** It is also kept where the variance is below this, since zero may then lie outside the cluster altogether. */
    private static final double SLICE = 0.01;

    /** Three times as wide covers a slice of which the samples have met only a part. */
    private static final double SLICE_WIDENING = 9;

    /** Fewer independent points than this give a mean but no variances. */
    private static final int FEWEST_FOR_VARIANCES = 10;

    /** The bulk is fitted where the average variance is this far from one; one thin axis among 16 moves it by less. */
    private static final double BULK_DEPARTURE = 0.15;

    /** An axis gets its own variance if it is this much wider, or thinner, than chance allows. */
    private static final double WIDER = 1.1;

    private static final double THINNER = 0.7;

    /** Keeps the density finite where all points lie in one plane. */
    private static final double LEAST_VARIANCE = 1e-24;

    /** A fitted variance is widened by this factor, since too narrow a density costs far more than too wide a one. */
    private static final double CAUTION = 1.2;

    static Gaussian fit(Cluster cluster, int[] positions) {
        int d = positions.length;
        double[] raw = cluster.sample().mean();
        double noise = d < MANY ? 0 : Math.min(1, SIGNIFICANT / Math.sqrt(cluster.effectiveSize()));
        double[] mean = Vectors.of(d, i -> Math.abs(raw[i]) > noise || variance(cluster, i) < SLICE ? raw[i] : 0);
        if (cluster.effectiveSize() < FEWEST_FOR_VARIANCES) {
            return new Gaussian(positions, mean, 1, List.of());
        }
        double average = cluster.axes().stream()
                .mapToDouble(Algebra.Axis::variance)
                .average()
                .orElse(1);
        double bulk = d < 2 * MANY || Math.abs(average - 1) < BULK_DEPARTURE ? 1 : average;
        List<Algebra.Axis> axes = cluster.axes().stream()
                .filter(axis -> axis.variance() > WIDER * bulk * cluster.chanceVariance(1)
                        || Math.max(0, axis.variance()) < THINNER * bulk * cluster.chanceVariance(-1))
                .map(axis -> new Algebra.Axis(Math.max(LEAST_VARIANCE, CAUTION * axis.variance()), axis.direction()))
                .toList();
        return new Gaussian(positions, mean, bulk, axes);
    }

    private static double variance(Cluster cluster, int variable) {
        return cluster.effectiveSize() < FEWEST_FOR_VARIANCES
                ? 1
                : cluster.axes().stream()
                        .mapToDouble(axis -> axis.variance() * Math.pow(axis.direction()[variable], 2))
                        .sum();
    }

    /**
     * The same with no variance below one. Its tails are as heavy as the standard normal's, which bounds the weights.
     *
     * @param sliced whether it lies in a slice. A thin axis is then only widened, or hardly a sample would land in that.
     */
    Gaussian defensive(boolean sliced) {
        return new Gaussian(
                positions,
                mean,
                Math.max(1, bulk),
                axes.stream()
                        .filter(axis -> axis.variance() > Math.max(1, bulk) || (sliced && axis.variance() < SLICE))
                        .map(axis -> axis.variance() < SLICE
                                ? new Algebra.Axis(SLICE_WIDENING * axis.variance(), axis.direction())
                                : axis)
                        .toList());
    }

    /** The same with its thin axes wider, but still thin. The more there are, the less each may gain, or hardly a sample would land within all. */
    Gaussian widened() {
        long thin = axes.stream().filter(axis -> axis.variance() < THINNER).count()
                + (bulk < THINNER ? positions.length - axes.size() : 0);
        double factor = Math.max(2, SLICE_WIDENING / Math.max(1, thin));
        DoubleUnaryOperator wider = variance -> Math.min(Math.max(1, variance), factor * variance);
        return new Gaussian(
                positions,
                mean,
                wider.applyAsDouble(bulk),
                axes.stream()
                        .map(axis -> new Algebra.Axis(wider.applyAsDouble(axis.variance()), axis.direction()))
                        .toList());
    }

    /**
     * The same as a part of a curved sliver, reaching over its neighbours and the gaps between them. Three times as far along it, the
     * sliver has bent away nine times as much.
     */
    Gaussian lengthened() {
        double thinnest =
                axes.stream().mapToDouble(Algebra.Axis::variance).min().orElse(1);
        return new Gaussian(
                positions,
                mean,
                bulk,
                axes.stream()
                        .map(axis -> new Algebra.Axis(
                                Math.min(
                                        Math.max(1, axis.variance()),
                                        axis.variance()
                                                * Math.pow(SLICE_WIDENING, axis.variance() == thinnest ? 2 : 1)),
                                axis.direction()))
                        .toList());
    }

    /** Turns a standard normal point into a sample of this density, in place. */
    void transform(double[] point) {
        double[] own = Vectors.of(positions.length, i -> point[positions[i]]);
        double[] shaped = Vectors.times(Math.sqrt(bulk), own);
        for (Algebra.Axis axis : axes) {
            double stretch = Math.sqrt(axis.variance()) - Math.sqrt(bulk);
            Vectors.add(shaped, stretch * Vectors.dot(axis.direction(), own), axis.direction(), own.length);
        }
        for (int i = 0; i < own.length; i++) {
            point[positions[i]] = mean[i] + shaped[i];
        }
    }

    /** The logarithm of this density over the standard normal one. */
    double[] logRatio(Columns<Standard> u) {
        int count = u.count();
        int d = positions.length;
        double logDeterminant = (d - axes.size()) * Math.log(bulk);
        for (Algebra.Axis axis : axes) {
            logDeterminant += Math.log(axis.variance());
        }
        double[] ratio = Vectors.filled(count, -logDeterminant / 2);
        double[][] own = new double[d][];
        double centre = 0;
        for (int i = 0; i < d; i++) {
            own[i] = u.get(positions[i]);
            centre -= mean[i] * mean[i] / (2 * bulk);
            if (bulk != 1) {
                Vectors.addProduct(ratio, (1 - 1 / bulk) / 2, own[i], own[i], count);
            }
        }
        Vectors.combine(ratio, Vectors.times(1 / bulk, mean), own, 0, d, count);
        for (Algebra.Axis axis : axes) {
            double[] along = Vectors.filled(count, -Vectors.dot(axis.direction(), mean));
            Vectors.combine(along, axis.direction(), own, 0, d, count);
            Vectors.addProduct(ratio, (1 / bulk - 1 / axis.variance()) / 2, along, along, count);
        }
        for (int s = 0; s < count; s++) {
            ratio[s] += centre;
        }
        return ratio;
    }
}
