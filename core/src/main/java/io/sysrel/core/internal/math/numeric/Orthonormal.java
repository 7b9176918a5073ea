package io.sysrel.core.internal.math.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A QR factorisation that grows by one column at a time, by Gram-Schmidt. ojAlgo's cannot be updated. */
public final class Orthonormal {

    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> coefficients = new ArrayList<>();

    /** Adds the column unless less than {@code novelty} of its length lies outside the span of the others. */
    public boolean add(double[] column, double novelty) {
        double[] rest = column.clone();
        double[] row = new double[basis.size() + 1];
        // One pass leaves a nearly dependent column far from orthogonal.
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < basis.size(); k++) {
                double part = Vectors.dot(basis.get(k), rest);
                row[k] += part;
                Vectors.add(rest, -part, basis.get(k), rest.length);
            }
        }
        double length = Vectors.norm(rest);
        if (!(length > novelty * Vectors.norm(column))) {
            return false;
        }
        row[basis.size()] = length;
        basis.add(Vectors.times(1 / length, rest));
        coefficients.add(row);
        return true;
    }

    public int size() {
        return basis.size();
    }

    /** Column k of Q. */
    public double[] vector(int k) {
        return basis.get(k);
    }

    /** {@code R'}. */
    public Triangular transposedFactor() {
        return new Triangular(coefficients.toArray(double[][]::new));
    }

    /** {@code Q' y}. */
    public double[] project(double[] y) {
        return Vectors.of(size(), k -> Vectors.dot(basis.get(k), y));
    }

    /** The part of y outside the span. */
    public double[] residual(double[] y) {
        double[] rest = Arrays.copyOf(y, y.length);
        for (double[] vector : basis) {
            Vectors.add(rest, -Vectors.dot(vector, rest), vector, rest.length);
        }
        return rest;
    }
}
