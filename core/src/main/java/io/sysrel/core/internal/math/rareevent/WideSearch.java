package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A search for failure that ignores the margin's slope, which can lead subset simulation away from the mode that
 * matters. Points are scattered widely, and Markov chains from those that fail in new places walk to where such failure
 * is likely.
 */
final class WideSearch {
    /** Standard deviations of the scatter. Three of them are reached by a few points each, so from 4.5 to 12. */
    private static final double[] SPREADS = {1.5, 2, 3, 4};

    private static final int SCATTERED = 2048;

    /** Enough chains and steps for a rough Gaussian fit, which adaptation then corrects. */
    private static final int CHAINS = 128;

    private static final int STEPS = 24;

    private WideSearch() {}

    /**
     * Searches.
     *
     * @param uncovered picks out the points that the known modes do not cover
     * @return a sample of the failure domain in such places; its weights mean nothing
     */
    static WeightedSample run(Margin margin, UnaryOperator<WeightedSample> uncovered, Seed seed) {
        Rows<Standard> points = Rows.of(
                SPREADS.length * SCATTERED,
                s -> Vectors.times(SPREADS[s / SCATTERED], seed.and(s).normals(margin.dimension())));
        double[] values = margin.at(points);
        Rows<Standard> hits = uncovered
                .apply(WeightedSample.of(points).where(s -> Margin.fails(values[s])))
                .points();
        if (hits.isEmpty()) {
            return WeightedSample.NONE;
        }
        int[] nearest = Vectors.order(hits.size(), s -> Vectors.norm(hits.get(s)));
        Rows<Standard> starts = Rows.of(CHAINS, c -> hits.get(nearest[c % nearest.length]));
        double[] startValues = margin.at(starts);
        List<ChainState> seeds = IntStream.range(0, CHAINS)
                .mapToObj(c -> ChainState.of(
                        starts.get(c), startValues[c], seed.and("walk").and(c), c))
                .toList();
        List<ChainState> walked = new ConditionalSampler(margin, false).grow(seeds, STEPS, ChainState::fails);
        int burnIn = walked.size() * 2 / 3;
        return uncovered.apply(ChainState.sample(walked.subList(burnIn, walked.size()), 1));
    }
}
