package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Subset simulation (Au and Beck 2001). Level probabilities are counted, so ties do not bias them.
 *
 * <p>The coefficient of variation comes from the family tree: the first level's samples are independent, so the
 * estimate is a mean of independent contributions, one per ancestor (Chan and Lai 2013). Unlike the textbook formula
 * this includes the correlation between levels.
 *
 * @param samples per level
 * @param chainLength one over the conditional probability aimed at
 * @param floor the probability below which the search gives up
 */
public record SubsetSimulation(int samples, int chainLength, double floor) {

    /**
     * How a simulation ended.
     *
     * @param probability of failure if it was reached, otherwise of the last level, which bounds it
     * @param last samples of the failure domain, or else of the last level, with equal weights
     * @param evaluations of the margin
     */
    public record Outcome(boolean reached, double probability, double cov, Weighted last, long evaluations) {

        /** Zero where failure was not reached. */
        public double pf() {
            return reached ? probability : 0;
        }
    }

    public Outcome run(Margin margin, Seed seed) {
        return run(margin, seed, null);
    }

    /** Also hands the new, distinct points of each level to a pool. */
    public Outcome run(Margin margin, Seed seed, @Nullable Consumer<double[][]> pool) {
        Chains chains = new Chains(margin);
        List<State> level = first(margin, seed);
        List<State> seeds = List.of();
        double probability = 1;
        long evaluations = samples;
        int wanted = samples / chainLength;
        while (true) {
            if (pool != null) {
                pool.accept(fresh(level, seeds));
            }
            List<State> failed = level.stream().filter(State::fails).toList();
            State threshold =
                    level.stream().sorted().skip(wanted - 1).findFirst().orElseThrow();
            List<State> inside = level.stream()
                    .filter(state -> state.compareTo(threshold) <= 0)
                    .toList();
            if (failed.size() >= wanted || probability <= floor || inside.size() == level.size()) {
                if (failed.isEmpty()) {
                    return new Outcome(false, probability, 0, weighted(level, probability), evaluations);
                }
                double pf = probability * failed.size() / level.size();
                return new Outcome(true, pf, cov(failed), weighted(failed, pf), evaluations);
            }
            probability *= (double) inside.size() / level.size();
            seeds = inside.size() == wanted
                    ? inside
                    : inside.stream()
                            .sorted(Comparator.comparingLong(
                                    state -> state.seed().value()))
                            .limit(wanted)
                            .toList();
            level = chains.grow(seeds, chainLength, state -> state.compareTo(threshold) <= 0);
            evaluations += level.size() - wanted;
        }
    }

    private List<State> first(Margin margin, Seed seed) {
        double[][] points = new double[samples][];
        Arrays.setAll(points, s -> seed.and(s).normals(margin.dimension()));
        double[] values = margin.at(points);
        List<State> level = new ArrayList<>(samples);
        for (int s = 0; s < samples; s++) {
            level.add(State.of(points[s], values[s], seed.and(s).and(0), s));
        }
        return level;
    }

    private static double[][] fresh(List<State> level, List<State> seeds) {
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>(level.size()));
        seeds.forEach(state -> seen.add(state.point()));
        return level.stream().map(State::point).filter(seen::add).toArray(double[][]::new);
    }

    private double cov(List<State> failed) {
        double[] descendants = new double[samples];
        failed.forEach(state -> descendants[state.ancestor()]++);
        double concentration = Vectors.dot(descendants, descendants) / failed.size() / failed.size();
        return Math.sqrt(Math.max(0, concentration - 1.0 / samples));
    }

    static Weighted weighted(List<State> states, double probability) {
        return new Weighted(
                states.stream().map(State::point).toArray(double[][]::new),
                Vectors.filled(states.size(), probability / states.size()),
                states.stream().mapToDouble(State::value).toArray());
    }
}
