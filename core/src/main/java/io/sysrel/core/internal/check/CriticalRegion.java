package io.sysrel.core.internal.check;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.posterior.Quantities;
import io.sysrel.core.internal.posterior.Quantity;
import io.sysrel.core.internal.posterior.SystemFunction;
import io.sysrel.core.internal.rareevent.Cluster;
import io.sysrel.core.internal.rareevent.Margin;
import io.sysrel.core.internal.rareevent.SubsetSimulation;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where a learned quantity would most plausibly fail the system: a cluster of the last level of a subset simulation on
 * one of its failure paths.
 *
 * @param slot the quantity's
 * @param margin the path's, in whose variables the cluster lies
 * @param fails whether the path is predicted to fail there; if not, this is only where it comes closest
 */
public record CriticalRegion(
        Posterior posterior, SystemFunction.FailurePath path, int slot, Margin margin, Cluster cluster, boolean fails) {
    /** A search only has to place the region, not to measure it. */
    private static final int SAMPLES_PER_LEVEL = 1280;

    /** A cluster with less of its path's probability needs no check of its own. */
    private static final double MINOR_SHARE = 0.05;

    /** From so many variables, the drift in those that do not matter adds up to more than a run may fall short by. */
    private static final int MANY_VARIABLES = 16;

    /** So many points show a cluster's extent. */
    private static final int SPREAD_POINTS = 8;

    /** The regions of all learned quantities, the likeliest first, searched for down to a negligible probability. */
    static List<CriticalRegion> find(Posterior posterior, double negligible, Seed seed) {
        List<SystemFunction.FailurePath> paths = posterior.system().failurePaths().stream()
                // A constant comes no closer to failure in one place than in another.
                .filter(path -> !Arrays.stream(path.learned())
                        .allMatch(slot -> posterior.quantities().get(slot).constant()))
                .toList();
        return Parallel.map(paths.size(), k -> along(posterior, paths.get(k), negligible, seed.and(k))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(CriticalRegion::probability).reversed())
                .toList();
    }

    private static List<CriticalRegion> along(
            Posterior posterior, SystemFunction.FailurePath path, double negligible, Seed seed) {
        Margin margin = path.event().margin();
        SubsetSimulation.Outcome outcome = new SubsetSimulation(
                        SAMPLES_PER_LEVEL, SubsetSimulation.USUAL_CHAIN_LENGTH, negligible)
                .run(margin, seed);
        return Cluster.of(outcome.last(), SubsetSimulation.INDEPENDENT_SHARE).stream()
                .filter(cluster -> cluster.sample().total() >= MINOR_SHARE * outcome.probability())
                .flatMap(cluster -> Arrays.stream(path.learned())
                        .mapToObj(
                                slot -> new CriticalRegion(posterior, path, slot, margin, cluster, outcome.reached())))
                .toList();
    }

    Quantities quantities() {
        return posterior.quantities();
    }

    Quantity quantity() {
        return quantities().get(slot);
    }

    double probability() {
        return cluster.sample().total();
    }

    /** A vector in the margin's variables as a complete one. */
    double[] complete(double[] own) {
        return margin.complete(own, new double[quantities().width()]);
    }

    /** The black box's inputs at a complete point of standard normal space. */
    double[] inputsAt(double[] u) {
        return posterior.argumentsAt(quantity().call(), quantities().toPhysical(u));
    }

    /** The black box's inputs at the cluster's mean. */
    double[] centre() {
        double[] mean = cluster.sample().mean();
        return inputsAt(complete(mean.length < MANY_VARIABLES ? mean : withoutDrift(mean)));
    }

    /**
     * In many variables a few Markov chains make up a cluster, and they drift far in those that do not matter. A true mean
     * goes with the margin's slope, so setting it to zero raises the margin in proportion to its square. Each variable is
     * taken in by as much as it falls short of half of that proportion.
     */
    private double[] withoutDrift(double[] mean) {
        int d = mean.length;
        double[] values = margin.at(Rows.of(d + 1, k -> Vectors.of(d, i -> i == k ? 0 : mean[i])));
        int leading = Vectors.leastAt(d, i -> -values[i]);
        IntToDoubleFunction proportion = i -> (values[i] - values[d]) / (mean[i] * mean[i]);
        double full = proportion.applyAsDouble(leading) / 2;
        return Vectors.of(d, i -> {
            double share = proportion.applyAsDouble(i) / full;
            return full > 0 && Double.isFinite(share) ? mean[i] * Math.max(0, Math.min(1, share)) : mean[i];
        });
    }

    /** Its inputs on the way to the cluster's mean, at most this far from the origin. */
    double[] towards(double distance) {
        double[] mean = cluster.sample().mean();
        return inputsAt(complete(Vectors.times(Math.min(1, distance / Vectors.norm(mean)), mean)));
    }

    /** Its inputs at a few points across the cluster. */
    Rows<Physical> spread() {
        return spread(SPREAD_POINTS);
    }

    Rows<Physical> spread(int count) {
        return cluster.sample().thinned(count).points().map(point -> inputsAt(complete(point)));
    }
}
