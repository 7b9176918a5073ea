package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.DesignPoint;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The way from the origin into a failure region.
 *
 * @param direction a unit vector
 * @param front the distance at which the region begins
 * @param depth how far it goes on: until it ends, or until a half-space would have a hundredth of its probability left. At
 *     half of that depth about a tenth is left.
 */
record Ray(double[] direction, double front, double depth) {
    /** The ray through the design point of a region, or through the mean of its sample if that point lies on a sliver beside it. */
    static Ray into(Margin margin, WeightedSample sample, Seed seed) {
        double[] nearest =
                Collections.min(sample.points().stream().toList(), Comparator.comparingDouble(Vectors::norm));
        double[] design = DesignPoint.near(margin, nearest, seed);
        double[] mean = Vectors.unit(sample.mean());
        // Where the system fails at the medians, the design point has no direction.
        Ray ray = of(margin, Vectors.norm(design) > 0 ? Vectors.unit(design) : mean, Vectors.norm(design));
        double[] along =
                Vectors.of(sample.size(), s -> Vectors.dot(sample.points().get(s), mean));
        Ray other = of(margin, mean, Math.max(0, Vectors.quantile(along, 0.1)));
        return 10 * ray.probability() < Math.min(sample.total(), other.probability()) ? other : ray;
    }

    private static Ray of(Margin margin, double[] direction, double front) {
        double deepest = ReliabilityIndex.of(ReliabilityIndex.probabilityBeyond(front) / 100) - front;
        // The steps grow, since a thin region may end anywhere from 1e-9 of that on.
        double[] depths = Vectors.of(Parallel.BLOCK, k -> deepest * Math.pow((k + 1.0) / Parallel.BLOCK, 3));
        double[] values = margin.at(Rows.of(depths.length, k -> Vectors.times(front + depths[k], direction)));
        IntStream safe = IntStream.range(0, depths.length).filter(k -> !Margin.fails(values[k]));
        return new Ray(direction, front, depths[safe.findFirst().orElse(depths.length - 1)]);
    }

    /** That of the slab between the region's two ends. */
    double probability() {
        return ReliabilityIndex.probabilityBeyond(front) - ReliabilityIndex.probabilityBeyond(front + depth);
    }
}
