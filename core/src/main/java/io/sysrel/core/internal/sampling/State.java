package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;

/**
 * One sample of a subset simulation, ordered by how near it is to failure.
 *
 * <p>Among equal margins the sample further from the origin comes first. The levels stay nested and hold the failure
 * domain, and on a plateau, where the margin gives no lead, they move outwards until it does.
 *
 * @param seed decides its next move; a sample keeps it when the margin changes a little, and so keeps its random numbers
 * @param ancestor the sample of the first level that it descends from
 */
record State(double[] point, double value, double radius, Seed seed, int ancestor) implements Comparable<State> {

    static State of(double[] point, double value, Seed seed, int ancestor) {
        return new State(point, value, Vectors.dot(point, point), seed, ancestor);
    }

    boolean fails() {
        return Margin.fails(value);
    }

    @Override
    public int compareTo(State other) {
        int byValue = Double.compare(fails() ? 0 : value, other.fails() ? 0 : other.value);
        return byValue != 0 ? byValue : Double.compare(other.radius, radius);
    }
}
