package io.sysrel.core.internal.math.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.function.DoubleUnaryOperator;

/**
 * The polynomials up to degree 3 that are orthonormal under one input's distribution, through their recurrence
 * {@code b[k+1] P[k+1] = (x - a[k]) P[k] - b[k] P[k-1]}, by the Stieltjes procedure (Gautschi 2004).
 */
public final class OrthonormalPolynomials {

    /** Higher degrees swing too far outside a design, which is where failure lies. */
    public static final int DEGREE = 3;
    /** The trapezoid rule over normal scores converges geometrically; this range leaves out 1e-19 of the mass. */
    private static final double REACH = 9;

    private static final int NODES = 181;

    private final double[] a = new double[DEGREE];
    private final double[] b = new double[DEGREE + 1];

    /** The family of an input, given as a function of a standard normal variable. */
    public OrthonormalPolynomials(DoubleUnaryOperator quantile) {
        double[] z = Vectors.of(NODES, s -> REACH * (2.0 * s / (NODES - 1) - 1));
        double[] x = Vectors.of(NODES, s -> quantile.applyAsDouble(z[s]));
        // The vectors hold each polynomial's values times the root of the quadrature weight.
        double[] root = Vectors.of(NODES, s -> Math.exp(-z[s] * z[s] / 4));
        double[] current = Vectors.times(1 / Vectors.norm(root), root);
        double[] previous = new double[NODES];
        for (int k = 0; k < DEGREE; k++) {
            double[] next = new double[NODES];
            Vectors.addProduct(next, 1, x, current, NODES);
            a[k] = Vectors.dot(next, current);
            Vectors.add(next, -a[k], current, NODES);
            Vectors.add(next, -b[k], previous, NODES);
            b[k + 1] = Vectors.norm(next);
            previous = current;
            current = Vectors.times(1 / b[k + 1], next);
        }
    }

    /** The values at x by degree, from 0. */
    public double[][] at(double[] x, int count) {
        double[][] values = new double[DEGREE + 1][];
        values[0] = Vectors.filled(count, 1);
        for (int k = 0; k < DEGREE; k++) {
            values[k + 1] = new double[count];
            Vectors.addProduct(values[k + 1], 1 / b[k + 1], x, values[k], count);
            Vectors.add(values[k + 1], -a[k] / b[k + 1], values[k], count);
            if (k > 0) {
                Vectors.add(values[k + 1], -b[k] / b[k + 1], values[k - 1], count);
            }
        }
        return values;
    }
}
