package io.sysrel.core.internal.math.space;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Points of one space, an array for each point. This suits work on one point at a time. */
public record Rows<S extends Space>(double[][] values) {

    public static <S extends Space> Rows<S> of(int count, IntFunction<double[]> point) {
        double[][] values = new double[count][];
        Arrays.setAll(values, point);
        return new Rows<>(values);
    }

    public static <S extends Space> Rows<S> of(Stream<double[]> points) {
        return new Rows<>(points.toArray(double[][]::new));
    }

    public static <S extends Space> Rows<S> single(double[] point) {
        return new Rows<>(new double[][] {point});
    }

    public static <S extends Space> Rows<S> none() {
        return new Rows<>(new double[0][]);
    }

    public int size() {
        return values.length;
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    public double[] get(int index) {
        return values[index];
    }

    public Stream<double[]> stream() {
        return Arrays.stream(values);
    }

    /** The image of each point, which may lie in another space. */
    public <T extends Space> Rows<T> map(UnaryOperator<double[]> transform) {
        return of(size(), s -> transform.apply(values[s]));
    }

    public Rows<S> pick(int[] indices) {
        return of(indices.length, k -> values[indices[k]]);
    }

    /** The points {@code from} (inclusive) to {@code to} (exclusive). */
    public Rows<S> range(int from, int to) {
        return new Rows<>(Arrays.copyOfRange(values, from, to));
    }

    /** The first {@code width} coordinates of these points, transposed. */
    public Columns<S> columns(int width) {
        return new Columns<>(Vectors.columns(values, width), size());
    }
}
