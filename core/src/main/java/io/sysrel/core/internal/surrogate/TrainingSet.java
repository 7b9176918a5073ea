package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.space.Columns;
import io.sysrel.core.internal.space.Coordinate;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Physical;
import io.sysrel.core.internal.space.Space.Reduced;
import io.sysrel.core.internal.surrogate.kriging.Trend;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The successful runs of a black box, for one output. */
public record TrainingSet(List<Coordinate> coordinates, Rows<Physical> inputs, double[] outputs) {
    /** Outputs closer than this, relative to their size, differ by round-off alone. */
    private static final double ROUND_OFF = 1e-13;

    public int size() {
        return outputs.length;
    }

    public int dimension() {
        return coordinates.size();
    }

    /** Whether every run gave the same value. */
    public boolean flat() {
        return Arrays.stream(outputs).allMatch(y -> Math.abs(y - outputs[0]) <= ROUND_OFF * Math.abs(outputs[0]));
    }

    /** At most {@code count} runs, taken evenly and ending with the latest. */
    public TrainingSet thinned(int count) {
        if (size() <= count) {
            return this;
        }
        int[] kept = IntStream.range(0, count)
                .map(k -> (int) ((long) k * (size() - 1) / (count - 1)))
                .toArray();
        return new TrainingSet(coordinates, inputs.pick(kept), Vectors.of(count, k -> outputs[kept[k]]));
    }

    /** The runs' inputs as normal scores, or as standardised physical values. */
    public Columns<Reduced> reduced(boolean scores) {
        return reduce(inputs, scores);
    }

    Columns<Reduced> reduce(Rows<Physical> points, boolean scores) {
        return Columns.of(
                dimension(),
                points.size(),
                i -> Vectors.of(points.size(), s -> coordinates.get(i).reduced(points.get(s)[i], scores)));
    }

    public double[] warped(OutputWarp warp) {
        return Vectors.of(size(), s -> warp.apply(outputs[s]));
    }

    /** The trend with these terms, in the polynomials of this set's inputs. */
    public Trend trend(int[][] terms) {
        return new Trend(
                terms, coordinates.stream().map(Coordinate::polynomials).toList());
    }
}
