package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Cluster;
import io.sysrel.core.internal.math.rareevent.DesignPoint;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.space.Rows;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What stands for standard normal space once there are observations: a margin's variables, measured from the mean of one cluster
 * of their updated distribution and along its principal axes. Measurements and likelihoods act through that alone, and conditions still bind.
 */
final class UpdatedSpace {
    /** At this score of the auxiliary variable every likelihood is large enough. */
    private static final double ANY_LIKELIHOOD = 35;

    private final Margin margin;
    private final int width;
    private final int auxiliary;
    private final int[] variables;
    private final double[] mean;
    private final List<Algebra.Axis> axes;

    /** @param near a complete point, whose nearest cluster is taken */
    UpdatedSpace(Posterior posterior, Margin margin, double[] near) {
        this.margin = margin;
        width = posterior.quantities().width();
        auxiliary = posterior.analysis().endOfInputs();
        variables = IntStream.of(margin.variables())
                .filter(label -> label != auxiliary)
                .toArray();
        Cluster nearest = Collections.min(
                Cluster.of(posterior.normaliser().sample().project(variables), 1),
                Comparator.comparingDouble(
                        cluster -> Vectors.distanceSquared(cluster.sample().mean(), own(near))));
        mean = nearest.sample().mean();
        axes = nearest.axes();
    }

    private double[] own(double[] complete) {
        return Vectors.of(variables.length, k -> complete[variables[k]]);
    }

    /** The coordinates of a complete point. */
    double[] of(double[] complete) {
        double[] offset = Vectors.minus(own(complete), mean);
        return Vectors.of(
                axes.size(),
                k -> Vectors.dot(offset, axes.get(k).direction())
                        / Math.sqrt(axes.get(k).variance()));
    }

    private double[] complete(double[] coordinates) {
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

    /** The failed point nearest its origin, from a complete point that has failed. */
    double[] designPoint(double[] start, Seed seed) {
        Margin seen = Margin.of(
                IntStream.range(0, variables.length).toArray(),
                v -> margin.atComplete(Rows.of(
                        v.count(), s -> complete(Vectors.of(variables.length, k -> v.get(k)[s])))));
        return complete(DesignPoint.near(seen, of(start), seed));
    }
}
