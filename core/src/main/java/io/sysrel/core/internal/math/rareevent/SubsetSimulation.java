package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Subset simulation (Au and Beck 2001). Level probabilities are counted, so ties do not bias them.
 *
 * <p>The coefficient of variation comes from the samples' genealogy: those of the first level are independent, so the
 * estimate is a mean of independent contributions, one per ancestor (Chan and Lai 2013). Unlike the textbook formula
 * this includes the correlation between levels.
 *
 * @param samples per level
 * @param chainLength one over the conditional probability aimed at
 * @param floor the probability below which the search gives up
 * @param narrow whether the event may be a sliver that lies across the variables' axes
 */
public record SubsetSimulation(int samples, int chainLength, double floor, boolean narrow) {
    public SubsetSimulation(int samples, int chainLength, double floor) {
        this(samples, chainLength, floor, false);
    }

    /** A conditional probability of 0.2, within the range of 0.1 to 0.3 that suits the method. */
    public static final int USUAL_CHAIN_LENGTH = 5;

    /** With chains of that length, about this share of a level's samples count as independent. */
    public static final double INDEPENDENT_SHARE = 0.25;

    /**
     * How a simulation ended.
     *
     * @param probability of failure if it was reached, otherwise of the last level, which bounds it
     * @param last samples of the failure domain, or else of the last level, with equal weights
     * @param evaluations of the margin
     */
    public record Outcome(boolean reached, double probability, double cov, WeightedSample last, long evaluations) {

        /** Zero where failure was not reached. */
        public double pf() {
            return reached ? probability : 0;
        }
    }

    public Outcome run(Margin margin, Seed seed) {
        return descend(margin, seed, level -> {});
    }

    /** Also hands the new, distinct points of each level to a pool. */
    public Outcome run(Margin margin, Seed seed, Consumer<Rows<Standard>> pool) {
        return descend(margin, seed, level -> pool.accept(newPoints(level.states(), level.seeds())));
    }

    /** The samples of each level, with weights that add up to its probability. */
    public List<WeightedSample> levels(Margin margin, Seed seed) {
        List<WeightedSample> levels = new ArrayList<>();
        descend(margin, seed, level -> levels.add(ChainState.sample(level.states(), level.probability())));
        return levels;
    }

    private record Level(List<ChainState> states, List<ChainState> seeds, double probability) {}

    private Outcome descend(Margin margin, Seed seed, Consumer<Level> observer) {
        ConditionalSampler sampler = new ConditionalSampler(margin, narrow);
        List<ChainState> level = firstLevel(margin, seed);
        List<ChainState> seeds = List.of();
        double probability = 1;
        long evaluations = samples;
        int wanted = samples / chainLength;
        while (true) {
            observer.accept(new Level(level, seeds, probability));
            List<ChainState> failed = level.stream().filter(ChainState::fails).toList();
            ChainState threshold = ChainState.ranked(level, wanted - 1);
            List<ChainState> inside = level.stream()
                    .filter(state -> state.compareTo(threshold) <= 0)
                    .toList();
            if (failed.size() >= wanted || probability <= floor || inside.size() == level.size()) {
                if (failed.isEmpty()) {
                    return new Outcome(false, probability, 0, ChainState.sample(level, probability), evaluations);
                }
                double pf = probability * failed.size() / level.size();
                return new Outcome(true, pf, cov(failed), ChainState.sample(failed, pf), evaluations);
            }
            probability *= (double) inside.size() / level.size();
            // Ties leave more states inside than there are chains; the order of their seeds is a random one.
            seeds = inside.size() == wanted
                    ? inside
                    : inside.stream()
                            .sorted(Comparator.comparingLong(
                                    state -> state.seed().value()))
                            .limit(wanted)
                            .toList();
            level = sampler.grow(seeds, chainLength, state -> state.compareTo(threshold) <= 0);
            evaluations += level.size() - wanted;
        }
    }

    private List<ChainState> firstLevel(Margin margin, Seed seed) {
        Rows<Standard> points = Rows.of(samples, s -> seed.and(s).normals(margin.dimension()));
        double[] values = margin.at(points);
        List<ChainState> level = new ArrayList<>(samples);
        for (int s = 0; s < samples; s++) {
            level.add(ChainState.of(points.get(s), values[s], seed.and(s).and(0), s));
        }
        return level;
    }

    private static Rows<Standard> newPoints(List<ChainState> level, List<ChainState> seeds) {
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>(level.size()));
        seeds.forEach(state -> seen.add(state.point()));
        return Rows.of(level.stream().map(ChainState::point).filter(seen::add));
    }

    private double cov(List<ChainState> failed) {
        double[] descendants = new double[samples];
        failed.forEach(state -> descendants[state.ancestor()]++);
        double concentration = Vectors.dot(descendants, descendants) / failed.size() / failed.size();
        return Math.sqrt(Math.max(0, concentration - 1.0 / samples));
    }
}
