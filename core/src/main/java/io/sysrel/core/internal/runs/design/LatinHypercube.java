package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.probability.Marginal;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.PermutationSampler;

/** 2d + 1 points of a maximin Latin hypercube (McKay et al. 1979), uniform over a box that reaches far into the tails. */
public final class LatinHypercube implements InitialDesign {
    /** The box is the mean give or take this many standard deviations, cut at this normal score to stay in the support. */
    private static final double REACH = 5;

    /** An input with no variance reaches this normal score, since its tails are too heavy to go as far. */
    private static final double HEAVY_TAILED_REACH = 3;

    /** The best of this many hypercubes is rarely bettered by more. */
    private static final int TRIES = 20;

    /** A step of the normal score that crosses a gap in the support, and is nothing elsewhere. */
    private static final double BESIDE = 1e-9;

    @Override
    public int size(BlackBox box) {
        return 2 * box.dimension() + 1;
    }

    @Override
    public Rows<Physical> points(BlackBox box, Seed seed) {
        double[][] unit = IntStream.range(0, TRIES)
                .mapToObj(attempt -> unitHypercube(
                        size(box), box.dimension(), seed.and(attempt).uniform()))
                .max(Comparator.comparingDouble(LatinHypercube::leastSquaredDistance))
                .orElseThrow();
        return Rows.of(
                unit.length,
                s -> box.inputs(
                        s,
                        (marginal, k) -> possible(
                                marginal, end(marginal, -1) + unit[s][k] * (end(marginal, 1) - end(marginal, -1)))));
    }

    /** The nearest value that the input can have, which for one with strata may lie on either side of a gap. */
    private static double possible(Marginal marginal, double x) {
        if (!(marginal instanceof Stratified)) {
            return x;
        }
        double score = marginal.toStandard(x);
        return Vectors.nearest(
                new double[] {marginal.fromStandard(score - BESIDE), marginal.fromStandard(score + BESIDE)}, x);
    }

    private static double[][] unitHypercube(int size, int dimension, UniformRandomProvider random) {
        double[][] unit = new double[size][dimension];
        for (int i = 0; i < dimension; i++) {
            int[] strata = new PermutationSampler(random, size, size).sample();
            for (int s = 0; s < size; s++) {
                unit[s][i] = (strata[s] + random.nextDouble()) / size;
            }
        }
        return unit;
    }

    private static double leastSquaredDistance(double[][] points) {
        double least = Double.POSITIVE_INFINITY;
        for (int s = 0; s < points.length; s++) {
            for (int t = 0; t < s; t++) {
                least = Math.min(least, Vectors.distanceSquared(points[s], points[t]));
            }
        }
        return least;
    }

    /** The box's lower end for a side of -1, its upper for +1. */
    private static double end(Marginal marginal, int side) {
        double quantile = marginal.fromStandard(side * REACH);
        // The moments of an input with strata may leave out all the rare ones.
        if (!Stratum.of(marginal, 0, 0).isEmpty()) {
            return quantile;
        }
        double moments = Double.isFinite(marginal.std())
                ? marginal.mean() + side * REACH * marginal.std()
                : marginal.fromStandard(side * HEAVY_TAILED_REACH);
        return side < 0 ? Math.max(quantile, moments) : Math.min(quantile, moments);
    }
}
