package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * One state of a Markov chain, ordered by how near it is to failure.
 *
 * <p>Among equal margins the sample further from the origin comes first. The levels stay nested and hold the failure
 * domain, and on a plateau, where the margin has no slope to follow, they move outwards.
 *
 * @param radius its squared distance from the origin
 * @param seed decides its next move. A state keeps it when the margin changes a little, which gives common random
 *     numbers from one iteration to the next.
 * @param ancestor the sample of the first level that it descends from
 */
record ChainState(double[] point, double value, double radius, Seed seed, int ancestor)
        implements Comparable<ChainState> {

    static ChainState of(double[] point, double value, Seed seed, int ancestor) {
        return new ChainState(point, value, Vectors.dot(point, point), seed, ancestor);
    }

    /** The states with equal weights that add up to a probability. */
    static WeightedSample sample(List<ChainState> states, double probability) {
        return new WeightedSample(
                Rows.of(states.stream().map(ChainState::point)),
                Vectors.filled(states.size(), probability / states.size()),
                states.stream().map(state -> Judgement.of(state.value)).toArray(Judgement[]::new));
    }

    /** The state that sorting would put at this place. Only those that tie with it in margin are sorted. */
    static ChainState ranked(List<ChainState> states, int place) {
        double margin =
                Vectors.ranked(Vectors.of(states.size(), s -> states.get(s).toFailure()), place);
        List<ChainState> tied = new ArrayList<>();
        int before = 0;
        for (ChainState state : states) {
            int order = Double.compare(state.toFailure(), margin);
            if (order == 0) {
                tied.add(state);
            }
            before += order < 0 ? 1 : 0;
        }
        Collections.sort(tied);
        return tied.get(place - before);
    }

    ChainState withSeed(Seed other) {
        return new ChainState(point, value, radius, other, ancestor);
    }

    boolean fails() {
        return Margin.fails(value);
    }

    private double toFailure() {
        return fails() ? 0 : value;
    }

    @Override
    public int compareTo(ChainState other) {
        int byValue = Double.compare(toFailure(), other.toFailure());
        return byValue != 0 ? byValue : Double.compare(other.radius, radius);
    }
}
