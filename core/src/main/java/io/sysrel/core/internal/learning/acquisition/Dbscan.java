package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.clustering.Clusterable;
import org.hipparchus.clustering.DBSCANClusterer;

/**
 * DBSCAN (Ester et al. 1996) in standard normal space, with its settings taken from the data.
 *
 * <p>With many inputs, the unit scatter in all the directions that do not matter drowns the gaps between modes. Modes
 * that lie apart make the variance exceed one, so the points are first projected on the axes where it clearly does.
 */
public final class Dbscan {
    /** Up to this many inputs the points are clustered as they are. */
    private static final int FEW_DIMENSIONS = 3;

    /** With more axes than this, distances again say little. */
    private static final int MOST_AXES = 6;

    /** An axis is kept if its variance is this many times the largest that chance gives (Marchenko and Pastur 1967). */
    private static final double BEYOND_CHANCE = 1.2;

    /** A core point has at least one in this many of all points as neighbours, so that a few strays make no cluster. */
    private static final int POINTS_PER_NEIGHBOUR = 50;

    /** Gaps under half a standard deviation do not part two modes. */
    private static final double SMALLEST_RADIUS = 0.5;

    private Dbscan() {}

    private record Member(int index, double[] point) implements Clusterable {
        @Override
        public double[] getPoint() {
            return point;
        }
    }

    /**
     * The first point of each cluster, in their order. With many inputs the modes of different cut sets overlap in every
     * projection and would pass as one cluster, so there each cut set's points are clustered apart.
     */
    public static Rows<Standard> firstOfEachCluster(SystemFunction system, Rows<Standard> points) {
        if (points.isEmpty() || points.get(0).length <= FEW_DIMENSIONS) {
            return points.pick(leaders(points));
        }
        int[] governing = system.governingCutSets(points);
        return points.pick(IntStream.of(governing)
                .distinct()
                .flatMap(cutSet -> {
                    int[] members = IntStream.range(0, governing.length)
                            .filter(s -> governing[s] == cutSet)
                            .toArray();
                    return IntStream.of(leaders(points.pick(members))).map(k -> members[k]);
                })
                .sorted()
                .toArray());
    }

    /** The index of the first point of each cluster, ascending. The very first always counts, even where it is noise. */
    static int[] leaders(Rows<Standard> points) {
        if (points.isEmpty()) {
            return new int[0];
        }
        Rows<Standard> projected = project(points);
        int count = projected.size();
        int neighbours = Math.max(2 * projected.get(0).length, count / POINTS_PER_NEIGHBOUR);
        double[] reach = projected.stream()
                .mapToDouble(point -> Vectors.quantile(
                        Vectors.of(count, s -> Vectors.distanceSquared(point, projected.get(s))),
                        (double) neighbours / count))
                .toArray();
        // The median makes the denser half of the points cores; a larger radius lets stray points bridge the modes.
        double radius = Math.max(SMALLEST_RADIUS, Math.sqrt(Vectors.quantile(reach, 0.5)));
        List<Member> members = IntStream.range(0, count)
                .mapToObj(s -> new Member(s, projected.get(s)))
                .toList();
        IntStream firsts = new DBSCANClusterer<Member>(radius, neighbours)
                .cluster(members).stream()
                        .mapToInt(cluster -> cluster.getPoints().stream()
                                .mapToInt(Member::index)
                                .min()
                                .orElse(0));
        return IntStream.concat(IntStream.of(0), firsts).distinct().sorted().toArray();
    }

    private static Rows<Standard> project(Rows<Standard> points) {
        int d = points.get(0).length;
        if (d <= FEW_DIMENSIONS) {
            return points;
        }
        List<Algebra.Axis> axes =
                Algebra.principalAxes(WeightedSample.of(points).covariance());
        double chance = BEYOND_CHANCE * Math.pow(1 + Math.sqrt((double) d / points.size()), 2);
        long wide = axes.stream().filter(axis -> axis.variance() > chance).count();
        int kept = (int) Math.max(1, Math.min(MOST_AXES, wide));
        return points.map(point -> Vectors.of(kept, k -> Vectors.dot(axes.get(k).direction(), point)));
    }
}
