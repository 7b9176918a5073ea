package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.List;

/**
 * A normal density that is standard but in some variables. There it has a mean, a few axes with variances of their
 * own, and one variance for all other directions. Keeping only what stands out from noise makes it work with 100 variables.
 *
 * @param positions of those variables
 */
record Gaussian(int[] positions, double[] mean, double bulk, List<Algebra.Axis> axes) {

    /** Below this many variables there is no bulk to measure. */
    private static final int MANY = 8;
    /** A fitted variance is widened by this factor, since too narrow a density costs far more than too wide a one. */
    private static final double CAUTION = 1.2;

    static Gaussian fit(Cluster cluster, int[] positions) {
        int d = positions.length;
        double[] raw = cluster.samples().mean();
        double noise = d < MANY ? 0 : Math.min(1, 2 / Math.sqrt(cluster.information()));
        double[] mean = Vectors.of(d, i -> Math.abs(raw[i]) > noise ? raw[i] : 0);
        if (cluster.information() < 10) {
            return new Gaussian(positions, mean, 1, List.of());
        }
        double average = cluster.axes().stream()
                .mapToDouble(Algebra.Axis::variance)
                .average()
                .orElse(1);
        double bulk = d < 2 * MANY || Math.abs(average - 1) < 0.15 ? 1 : average;
        List<Algebra.Axis> axes = cluster.axes().stream()
                .filter(axis -> axis.variance() > 1.1 * bulk * cluster.chance(1)
                        || Math.max(0, axis.variance()) < 0.7 * bulk * cluster.chance(-1))
                .map(axis -> new Algebra.Axis(Math.max(1e-24, CAUTION * axis.variance()), axis.direction()))
                .toList();
        return new Gaussian(positions, mean, bulk, axes);
    }

    /** The same with no variance below one. Its tails are as heavy as the standard normal's, which bounds the weights. */
    Gaussian defensive() {
        return new Gaussian(
                positions,
                mean,
                Math.max(1, bulk),
                axes.stream()
                        .filter(axis -> axis.variance() > Math.max(1, bulk))
                        .toList());
    }

    /** Turns a standard normal point into a sample of this density. */
    void shape(double[] point) {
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

    /** The logarithm of this density over the standard normal one, for columns of points. */
    double[] logRatio(double[][] u, int count) {
        int d = positions.length;
        double logDeterminant = (d - axes.size()) * Math.log(bulk);
        for (Algebra.Axis axis : axes) {
            logDeterminant += Math.log(axis.variance());
        }
        double[] ratio = Vectors.filled(count, -logDeterminant / 2);
        double[][] own = new double[d][];
        double centre = 0;
        for (int i = 0; i < d; i++) {
            own[i] = u[positions[i]];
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
