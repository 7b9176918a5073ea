package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Markov chains by adaptive conditional sampling (Papaioannou et al. 2015): each variable moves to
 * {@code sqrt(1 - s^2) u + s e}, with e standard normal, and s follows the spread of the seeds and the acceptance rate.
 */
final class Chains {

    private static final double BEST_ACCEPTANCE = 0.44;

    private final Margin margin;
    private double[] spreads;
    private double factor = 0.6;

    Chains(Margin margin) {
        this.margin = margin;
        spreads = Vectors.filled(margin.dimension(), 1);
    }

    /** The seeds and {@code length - 1} further states from each, all inside the region. */
    List<State> grow(List<State> seeds, int length, Predicate<State> region) {
        measure(seeds);
        List<State> all = new ArrayList<>(seeds.size() * length);
        State[] current = seeds.toArray(State[]::new);
        for (int step = 1; step < length; step++) {
            for (State state : current) {
                // The copy left behind needs a stream of its own, or as a seed it would repeat this very move.
                all.add(new State(
                        state.point(),
                        state.value(),
                        state.radius(),
                        state.seed().and(1),
                        state.ancestor()));
            }
            State[] next = move(current, region);
            int moved = 0;
            for (int c = 0; c < next.length; c++) {
                moved += next[c].point() == current[c].point() ? 0 : 1;
            }
            factor = Math.min(5, factor * Math.exp(1.5 * ((double) moved / next.length - BEST_ACCEPTANCE)));
            current = next;
        }
        all.addAll(Arrays.asList(current));
        return all;
    }

    private void measure(List<State> seeds) {
        int d = spreads.length;
        double[] mean = new double[d];
        double[] variance = new double[d];
        seeds.forEach(seed -> Vectors.add(mean, 1.0 / seeds.size(), seed.point(), d));
        for (State seed : seeds) {
            for (int i = 0; i < d; i++) {
                variance[i] += (seed.point()[i] - mean[i]) * (seed.point()[i] - mean[i]) / seeds.size();
            }
        }
        double[] before = spreads;
        // Seeds that all coincide would otherwise freeze the chains for good.
        spreads = Vectors.of(d, i -> Math.max(Math.sqrt(variance[i]), before[i] / 10));
    }

    private State[] move(State[] current, Predicate<State> region) {
        int d = spreads.length;
        double[] noise = Vectors.of(d, i -> Math.min(1, factor * spreads[i]));
        double[] memory = Vectors.of(d, i -> Math.sqrt(1 - noise[i] * noise[i]));
        State[] next = new State[current.length];
        Parallel.blocks(current.length, (from, to) -> {
            double[][] proposals = new double[to - from][];
            for (int c = from; c < to; c++) {
                double[] proposal = current[c].seed().normals(d);
                double[] point = current[c].point();
                for (int i = 0; i < d; i++) {
                    proposal[i] = memory[i] * point[i] + noise[i] * proposal[i];
                }
                proposals[c - from] = proposal;
            }
            double[] values = margin.at(proposals);
            for (int c = from; c < to; c++) {
                State state = current[c];
                Seed seed = state.seed().and(2);
                State proposed = State.of(proposals[c - from], values[c - from], seed, state.ancestor());
                next[c] = region.test(proposed)
                        ? proposed
                        : new State(state.point(), state.value(), state.radius(), seed, state.ancestor());
            }
        });
        return next;
    }
}
