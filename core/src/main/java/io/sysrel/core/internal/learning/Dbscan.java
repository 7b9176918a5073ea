package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Algebra;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.sampling.Weighted;
import java.util.Arrays;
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
final class Dbscan {

    static final int FEW_DIMENSIONS = 3;
    private static final int MOST_AXES = 6;
    /** Gaps under half a standard deviation do not part two modes. */
    private static final double SMALLEST_RADIUS = 0.5;

    private Dbscan() {}

    private record Member(int index, double[] point) implements Clusterable {
        @Override
        public double[] getPoint() {
            return point;
        }
    }

    /** The first point of each cluster, ascending. The very first always counts, even where it is noise. */
    static int[] leaders(List<double[]> points) {
        if (points.isEmpty()) {
            return new int[0];
        }
        double[][] projected = project(points.toArray(double[][]::new));
        int neighbours = Math.max(2 * projected[0].length, projected.length / 50);
        double[] reach = Arrays.stream(projected)
                .mapToDouble(point -> Vectors.quantile(
                        Vectors.of(projected.length, s -> Vectors.distanceSquared(point, projected[s])),
                        (double) neighbours / projected.length))
                .toArray();
        // The median makes the denser half of the points cores; a larger radius lets stray points bridge the modes.
        double radius = Math.max(SMALLEST_RADIUS, Math.sqrt(Vectors.quantile(reach, 0.5)));
        List<Member> members = IntStream.range(0, projected.length)
                .mapToObj(s -> new Member(s, projected[s]))
                .toList();
        IntStream firsts = new DBSCANClusterer<Member>(radius, neighbours)
                .cluster(members).stream()
                        .mapToInt(cluster -> cluster.getPoints().stream()
                                .mapToInt(Member::index)
                                .min()
                                .orElse(0));
        return IntStream.concat(IntStream.of(0), firsts).distinct().sorted().toArray();
    }

    private static double[][] project(double[][] points) {
        int d = points[0].length;
        if (d <= FEW_DIMENSIONS) {
            return points;
        }
        List<Algebra.Axis> axes = Algebra.principalAxes(
                new Weighted(points, Vectors.filled(points.length, 1), new double[points.length]).covariance());
        double chance = 1.2 * Math.pow(1 + Math.sqrt((double) d / points.length), 2);
        int kept = (int) Math.max(
                1,
                Math.min(
                        MOST_AXES,
                        axes.stream().filter(axis -> axis.variance() > chance).count()));
        return Arrays.stream(points)
                .map(point -> Vectors.of(kept, k -> Vectors.dot(axes.get(k).direction(), point)))
                .toArray(double[][]::new);
    }
}
