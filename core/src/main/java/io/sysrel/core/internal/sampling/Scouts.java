package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A search for failure that pays no heed to the margin's slope, which can lead subset simulation away from the mode
 * that matters. Points are scattered widely, and those that fail in unexpected places walk to where failure is likely.
 */
final class Scouts {

    private static final double[] SPREADS = {1.5, 2, 3, 4};
    private static final int SCATTERED = 2048;
    private static final int WALKERS = 128;
    private static final int STEPS = 24;

    private Scouts() {}

    /**
     * Sends out the scouts.
     *
     * @param unexpected picks out the points that the known modes do not cover
     * @return samples of the failure domain in such places; their weights mean nothing
     */
    static Weighted search(Margin margin, Function<Weighted, Weighted> unexpected, Seed seed) {
        double[][] points = new double[SPREADS.length * SCATTERED][];
        Arrays.setAll(
                points, s -> Vectors.times(SPREADS[s / SCATTERED], seed.and(s).normals(margin.dimension())));
        double[] values = margin.at(points);
        Weighted hits = unexpected.apply(
                new Weighted(points, Vectors.filled(points.length, 1), values).where(s -> Margin.fails(values[s])));
        if (hits.size() == 0) {
            return Weighted.NONE;
        }
        int[] nearest = Vectors.order(hits.size(), s -> Vectors.norm(hits.points()[s]));
        List<State> walkers = IntStream.range(0, WALKERS)
                .mapToObj(w -> {
                    int s = nearest[w % nearest.length];
                    return State.of(
                            hits.points()[s], hits.values()[s], seed.and("walk").and(w), w);
                })
                .toList();
        List<State> walked = new ArrayList<>(new Chains(margin).grow(walkers, STEPS, State::fails));
        return unexpected.apply(SubsetSimulation.weighted(walked.subList(walked.size() * 2 / 3, walked.size()), 1));
    }
}
