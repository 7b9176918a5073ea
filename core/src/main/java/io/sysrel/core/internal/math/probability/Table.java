package io.sysrel.core.internal.math.probability;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A smooth but costly function, replaced over a range by polynomial pieces of degree nine.
 *
 * <p>A piece is fitted when first needed and tested against the function between its nodes. Outside the range, and on
 * a piece that fails the test, the function itself answers. A value never depends on what was asked before.
 */
public final class Table {

    private static final int PIECES_PER_UNIT = 8;
    private static final int TERMS = 10;

    /** A little above the rounding noise of the functions that are tabulated. */
    private static final double TOLERANCE = 1e-12;

    /** Places in a piece, as a share of its half width, where an interpolant on Chebyshev nodes errs most. */
    private static final double[] TEST_POINTS = {-1, 0, 1};

    private static final Piece UNFIT = new Piece(0, new double[TERMS]);

    private final DoubleUnaryOperator function;
    private final double from;
    private final double magnitude;

    // Threads may race to fill a slot: they compute the same piece, and its final fields publish it safely.
    private final @Nullable Piece[] pieces;

    private Table(DoubleUnaryOperator function, int from, int to, double magnitude) {
        this.function = function;
        this.from = from;
        this.magnitude = magnitude;
        this.pieces = new Piece[(to - from) * PIECES_PER_UNIT];
    }

    /** A table of scores or logarithms, whose error is judged in absolute terms where they are below one. */
    public static Table absolute(DoubleUnaryOperator function, int from, int to) {
        return new Table(function, from, to, 1);
    }

    /** A table whose error is judged relative to its values, however small. */
    public static Table relative(DoubleUnaryOperator function, int from, int to) {
        return new Table(function, from, to, 0);
    }

    /** The function's value. */
    public double at(double x) {
        double position = (x - from) * PIECES_PER_UNIT;
        if (position >= 0 && position < pieces.length) {
            int index = (int) position;
            Piece piece = pieces[index];
            if (piece == null) {
                piece = fit(index);
            }
            if (piece != UNFIT) {
                return piece.at((x - piece.centre) * (2 * PIECES_PER_UNIT));
            }
        }
        return function.applyAsDouble(x);
    }

    private Piece fit(int index) {
        double halfWidth = 0.5 / PIECES_PER_UNIT;
        double centre = from + (2 * index + 1) * halfWidth;
        double[] nodes = new double[TERMS];
        double[] c = new double[TERMS];
        for (int i = 0; i < TERMS; i++) {
            nodes[i] = StrictMath.cos(Math.PI * (i + 0.5) / TERMS);
            c[i] = function.applyAsDouble(centre + halfWidth * nodes[i]);
        }
        // Bjorck and Pereyra: divided differences, then Newton's form multiplied out into powers.
        for (int k = 1; k < TERMS; k++) {
            for (int i = TERMS - 1; i >= k; i--) {
                c[i] = (c[i] - c[i - 1]) / (nodes[i] - nodes[i - k]);
            }
        }
        for (int k = TERMS - 2; k >= 0; k--) {
            for (int i = k; i < TERMS - 1; i++) {
                c[i] -= nodes[k] * c[i + 1];
            }
        }
        Piece piece = new Piece(centre, c);
        for (double t : TEST_POINTS) {
            double exact = function.applyAsDouble(centre + halfWidth * t);
            if (!(Math.abs(piece.at(t) - exact) <= TOLERANCE * Math.max(magnitude, Math.abs(exact)))) {
                piece = UNFIT;
                break;
            }
        }
        pieces[index] = piece;
        return piece;
    }

    private static final class Piece {
        final double centre;
        private final double[] c;

        Piece(double centre, double[] c) {
            this.centre = centre;
            this.c = c;
        }

        /** Estrin's scheme, whose products do not wait for one another as Horner's do. */
        double at(double t) {
            double t2 = t * t;
            double t4 = t2 * t2;
            double high = (c[8] + c[9] * t) * t4 + ((c[4] + c[5] * t) + (c[6] + c[7] * t) * t2);
            return c[0] + (c[1] * t + (c[2] + c[3] * t) * t2 + high * t4);
        }
    }
}
