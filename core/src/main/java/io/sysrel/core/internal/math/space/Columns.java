package io.sysrel.core.internal.math.space;

import java.util.function.IntFunction;

/**
 * A block of points of one space, an array for each coordinate. Loops over a column compile to vector instructions, so
 * all bulk prediction takes this form.
 *
 * @param values may lack the columns that the reader does not use
 * @param count the number of points; a column may be longer
 */
public record Columns<S extends Space>(double[][] values, int count) {

    public static <S extends Space> Columns<S> of(int width, int count, IntFunction<double[]> column) {
        return new Columns<>(Rows.of(width, column).values(), count);
    }

    public double[] get(int coordinate) {
        return values[coordinate];
    }

    /** These points with one coordinate replaced. */
    public Columns<S> with(int coordinate, double[] column) {
        double[][] changed = values.clone();
        changed[coordinate] = column;
        return new Columns<>(changed, count);
    }
}
