package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Cluster;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.space.Rows;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands for standard normal space once there are observations: a margin's variables, measured from the mean of one cluster
 * of their updated distribution and along its principal axes. Measurements and likelihoods act through that alone, and conditions still bind.
 */
public final class UpdatedSpace {
    /** At this score of the auxiliary variable every likelihood is large enough. */
    private static final double ANY_LIKELIHOOD = 35;

    /** A normal tail is no guide to anything less likely. */
    private static final double RAREST = 1e-12;

    private final Margin margin;
    private final int width;
    private final int auxiliary;
    private final int[] variables;
    private final double[] mean;
    private final List<Algebra.Axis> axes;

    private UpdatedSpace(Posterior posterior, Margin margin, int[] variables, Cluster cluster) {
        this.margin = margin;
        this.variables = variables;
        width = posterior.quantities().width();
        auxiliary = posterior.analysis().endOfInputs();
        mean = cluster.sample().mean();
        axes = cluster.axes();
    }

    private static Stream<UpdatedSpace> all(Posterior posterior, Margin margin) {
        int[] variables = IntStream.of(margin.variables())
                .filter(label -> label != posterior.analysis().endOfInputs())
                .toArray();
        return Cluster.of(posterior.normaliser().sample().project(variables), 1).stream()
                .map(cluster -> new UpdatedSpace(posterior, margin, variables, cluster));
    }

    /** That of the cluster nearest a complete point. */
    public static UpdatedSpace near(Posterior posterior, Margin margin, double[] point) {
        return all(posterior, margin)
                .min(Comparator.comparingDouble(space -> Vectors.distanceSquared(space.mean, space.own(point))))
                .orElseThrow();
    }

    /** Whether the system would fail if each cluster were normal. Where no failure was found among slivers, this is a second opinion. */
    public static boolean holdsFailure(Posterior posterior) {
        SubsetSimulation search =
                new SubsetSimulation(Effort.THOROUGH.samplesPerLevel, SubsetSimulation.USUAL_CHAIN_LENGTH, RAREST);
        return all(posterior, posterior.system().whole().margin())
                .anyMatch(
                        space -> search.run(space.margin(), posterior.analysis().seed("second opinion"))
                                .reached());
    }

    private double[] own(double[] complete) {
        return Vectors.of(variables.length, k -> complete[variables[k]]);
    }

    /** The coordinates of a complete point. */
    public double[] of(double[] complete) {
        double[] offset = Vectors.minus(own(complete), mean);
        return Vectors.of(
                axes.size(),
                k -> Vectors.dot(offset, axes.get(k).direction())
                        / Math.sqrt(axes.get(k).variance()));
    }

    /** The complete point at some coordinates. */
    public double[] complete(double[] coordinates) {
        double[] own = mean.clone();
        for (int k = 0; k < coordinates.length; k++) {
            Vectors.add(
                    own,
                    coordinates[k] * Math.sqrt(axes.get(k).variance()),
                    axes.get(k).direction(),
                    own.length);
        }
        double[] point = new double[width];
        IntStream.range(0, own.length).forEach(k -> point[variables[k]] = own[k]);
        point[auxiliary] = ANY_LIKELIHOOD;
        return point;
    }

    /** The margin, as a function of the coordinates. */
    public Margin margin() {
        return Margin.of(
                IntStream.range(0, variables.length).toArray(),
                v -> margin.atComplete(Rows.of(
                        v.count(), s -> complete(Vectors.of(variables.length, k -> v.get(k)[s])))));
    }
}
