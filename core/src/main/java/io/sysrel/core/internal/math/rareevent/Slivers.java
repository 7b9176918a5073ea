package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Cuts a sample of a narrow event into parts that each suit a Gaussian. Two slivers side by side, or a curved one, may be no wider
 * than one mode of failure, so a {@link Cluster} would keep them whole, and a Gaussian across them would hardly ever hit.
 */
final class Slivers {
    /** A cut must raise the mean logarithm of the density by this much. That of a Gaussian or a uniform sample raises it by nothing. */
    private static final double LEAST_GAIN = 0.4;

    /** A part needs so many points more than two for each variable. */
    private static final int FEWEST = 10;

    /** Cuts are tried across the widest axes, for a curve, and across the one whose two sides lie furthest apart. */
    private static final int WIDEST_TRIED = 4;

    /** More samples than this add nothing to the choice but time. */
    private static final int ENOUGH = 1500;

    private record Cut(double[] direction, double gain) {}

    private Slivers() {}

    /** @param depth how often a part may be cut again */
    static List<WeightedSample> of(WeightedSample sample, int depth) {
        int d = sample.points().get(0).length;
        if (depth == 0 || d == 0 || sample.size() < 2 * fewest(d)) {
            return List.of(sample);
        }
        WeightedSample few = sample.thinned(ENOUGH);
        List<Algebra.Axis> axes = Algebra.principalAxes(few.covariance());
        Algebra.Axis parted = Collections.min(axes, Comparator.comparingDouble(axis -> remaining(few, axis)));
        // Each number that is fitted gains a little by chance.
        double needed = LEAST_GAIN + d * (d + 3.0) / few.effectiveSize();
        return Stream.concat(axes.stream().limit(WIDEST_TRIED), Stream.of(parted))
                .map(axis -> new Cut(axis.direction(), gain(few, Cluster.halves(few, axis.direction()))))
                .filter(cut -> cut.gain() > needed)
                .max(Comparator.comparingDouble(Cut::gain))
                .map(cut -> Cluster.halves(sample, cut.direction()).stream()
                        .flatMap(half -> of(half, depth - 1).stream())
                        .toList())
                .orElse(List.of(sample));
    }

    private static int fewest(int dimension) {
        return FEWEST + 2 * dimension;
    }

    /** The share of the variance along an axis that a cut across it leaves. */
    private static double remaining(WeightedSample sample, Algebra.Axis axis) {
        WeightedSample along = new WeightedSample(
                sample.points().map(point -> new double[] {Vectors.dot(point, axis.direction())}),
                sample.weights(),
                sample.judgements());
        return Cluster.halves(along, new double[] {1}).stream()
                        .mapToDouble(half -> half.total() * half.covariance()[0][0])
                        .sum()
                / (along.total() * along.covariance()[0][0]);
    }

    private static double gain(WeightedSample whole, List<WeightedSample> halves) {
        double gain = logVolume(whole);
        for (WeightedSample half : halves) {
            double share = half.total() / whole.total();
            if (half.size() < fewest(half.points().get(0).length)) {
                return 0;
            }
            gain += share * (Math.log(share) - logVolume(half));
        }
        return gain;
    }

    private static double logVolume(WeightedSample sample) {
        return Algebra.principalAxes(sample.covariance()).stream()
                .mapToDouble(axis -> Math.log(axis.variance()) / 2)
                .sum();
    }
}
