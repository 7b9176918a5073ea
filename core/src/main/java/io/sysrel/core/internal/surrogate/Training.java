package io.sysrel.core.internal.surrogate;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The successful runs of a black box, for one output.
 *
 * @param inputs one row per run, in the user's units
 */
public record Training(List<Coordinate> coordinates, double[][] inputs, double[] outputs) {

    /** Outputs closer than this, relative to their size, differ by rounding alone. */
    private static final double ROUNDING = 1e-13;

    public int size() {
        return outputs.length;
    }

    int dimension() {
        return coordinates.size();
    }

    /** Whether every run gave the same value. */
    public boolean flat() {
        return Arrays.stream(outputs).allMatch(y -> Math.abs(y - outputs[0]) <= ROUNDING * Math.abs(outputs[0]));
    }

    public Training first(int count) {
        return new Training(coordinates, Arrays.copyOf(inputs, count), Arrays.copyOf(outputs, count));
    }

    /** At most {@code count} runs, taken evenly and ending with the latest. */
    Training thinned(int count) {
        if (size() <= count) {
            return this;
        }
        double[][] rows = new double[count][];
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            int run = (int) ((long) k * (size() - 1) / (count - 1));
            rows[k] = inputs[run];
            values[k] = outputs[run];
        }
        return new Training(coordinates, rows, values);
    }

    double[][] columns(boolean scores) {
        return place(inputs, scores);
    }

    double[][] place(double[][] rows, boolean scores) {
        double[][] columns = new double[dimension()][];
        Arrays.setAll(
                columns, i -> Vectors.of(rows.length, s -> coordinates.get(i).place(rows[s][i], scores)));
        return columns;
    }

    double[] values(Warp warp) {
        return Vectors.of(size(), s -> warp.apply(outputs[s]));
    }

    Trend trend(int[][] terms) {
        return new Trend(
                terms, coordinates.stream().map(Coordinate::polynomials).toList());
    }
}
