package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Markov chains by adaptive conditional sampling (Papaioannou et al. 2015): each variable moves to
 * {@code sqrt(1 - s^2) u + s e}, with e standard normal, and s follows the spread of the seeds and the acceptance rate.
 */
final class ConditionalSampler {

    /** The source's target for the acceptance rate, and its first ratio of step to spread. */
    private static final double BEST_ACCEPTANCE = 0.44;

    private static final double FIRST_FACTOR = 0.6;

    /** Chains are only a few steps long, so the factor must adapt within a few. */
    private static final double ADAPTATION_RATE = 1.5;

    /** Where nearly every move is accepted, an unbounded factor would take many levels to come down again. */
    private static final double LARGEST_FACTOR = 5;

    /** A spread shrinks by at most this ratio a level. Seeds that all coincide would otherwise freeze the chains. */
    private static final double FASTEST_SHRINKING = 10;

    /** Fewer seeds than this for each variable do not show their principal axes. */
    private static final int SEEDS_PER_AXIS = 2;

    private final Margin margin;
    private final boolean turning;
    private double[] spreads;
    private double factor = FIRST_FACTOR;

    /** The directions in which it moves; null for the variables' own. Any orthonormal ones leave the density as it is. */
    private double @Nullable [][] axes;

    /** @param turning whether to move along the seeds' principal axes, without which chains freeze in an oblique sliver */
    ConditionalSampler(Margin margin, boolean turning) {
        this.margin = margin;
        this.turning = turning;
        spreads = Vectors.filled(margin.dimension(), 1);
    }

    /** The seeds and {@code length - 1} further states from each, all inside the region. */
    List<ChainState> grow(List<ChainState> seeds, int length, Predicate<ChainState> region) {
        measureSpreads(seeds);
        List<ChainState> all = new ArrayList<>(seeds.size() * length);
        ChainState[] current = seeds.toArray(ChainState[]::new);
        for (int step = 1; step < length; step++) {
            for (ChainState state : current) {
                // The copy left behind needs a stream of its own, or as a seed it would repeat this very move.
                all.add(state.withSeed(state.seed().and(1)));
            }
            ChainState[] next = move(current, region);
            int moved = 0;
            for (int c = 0; c < next.length; c++) {
                moved += next[c].point() == current[c].point() ? 0 : 1;
            }
            factor = Math.min(
                    LARGEST_FACTOR,
                    factor * Math.exp(ADAPTATION_RATE * ((double) moved / next.length - BEST_ACCEPTANCE)));
            current = next;
        }
        all.addAll(Arrays.asList(current));
        return all;
    }

    private void measureSpreads(List<ChainState> seeds) {
        int d = spreads.length;
        double[] mean = new double[d];
        double[] variance = new double[d];
        seeds.forEach(seed -> Vectors.add(mean, 1.0 / seeds.size(), seed.point(), d));
        for (ChainState seed : seeds) {
            for (int i = 0; i < d; i++) {
                variance[i] += (seed.point()[i] - mean[i]) * (seed.point()[i] - mean[i]) / seeds.size();
            }
        }
        if (turning && seeds.size() > SEEDS_PER_AXIS * d) {
            List<Algebra.Axis> principal =
                    Algebra.principalAxes(ChainState.sample(seeds, 1).covariance());
            axes = principal.stream().map(Algebra.Axis::direction).toArray(double[][]::new);
            Arrays.setAll(variance, k -> Math.max(0, principal.get(k).variance()));
        }
        double[] before = spreads;
        spreads = Vectors.of(d, i -> Math.max(Math.sqrt(variance[i]), before[i] / FASTEST_SHRINKING));
    }

    private double[] turned(double[] point) {
        double[][] own = axes;
        return own == null ? point : Vectors.of(point.length, k -> Vectors.dot(own[k], point));
    }

    private double[] turnedBack(double[] coordinates) {
        if (axes == null) {
            return coordinates;
        }
        double[] point = new double[coordinates.length];
        Vectors.combine(point, coordinates, axes, 0, point.length, point.length);
        return point;
    }

    private ChainState[] move(ChainState[] current, Predicate<ChainState> region) {
        int d = spreads.length;
        double[] step = Vectors.of(d, i -> Math.min(1, factor * spreads[i]));
        double[] correlation = Vectors.of(d, i -> Math.sqrt(1 - step[i] * step[i]));
        ChainState[] next = new ChainState[current.length];
        Parallel.blocks(current.length, (from, to) -> {
            double[][] proposals = new double[to - from][];
            for (int c = from; c < to; c++) {
                double[] proposal = current[c].seed().normals(d);
                double[] point = turned(current[c].point());
                for (int i = 0; i < d; i++) {
                    proposal[i] = correlation[i] * point[i] + step[i] * proposal[i];
                }
                proposals[c - from] = turnedBack(proposal);
            }
            double[] values = margin.at(new Rows<>(proposals));
            for (int c = from; c < to; c++) {
                ChainState state = current[c];
                Seed seed = state.seed().and(2);
                ChainState proposed = ChainState.of(proposals[c - from], values[c - from], seed, state.ancestor());
                next[c] = region.test(proposed) ? proposed : state.withSeed(seed);
            }
        });
        return next;
    }
}
