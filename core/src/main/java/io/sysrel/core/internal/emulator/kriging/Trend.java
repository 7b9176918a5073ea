package io.sysrel.core.internal.emulator.kriging;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.OrthonormalPolynomials;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
import java.util.List;

/**
 * The regression part of a Kriging model: products of orthonormal polynomials.
 *
 * @param terms each lists its inputs in ascending order, once per degree: {@code [0, 0, 3]} is {@code P2(x0) P1(x3)},
 *     and the empty term is the constant
 * @param polynomials one family per input
 */
public record Trend(int[][] terms, List<OrthonormalPolynomials> polynomials) {

    public static Trend constant() {
        return new Trend(new int[][] {{}}, List.of());
    }

    /** The values of each term. */
    public double[][] at(Columns<Reduced> x) {
        int count = x.count();
        double[][][] byInput = new double[polynomials.size()][][];
        double[][] values = new double[terms.length][];
        for (int t = 0; t < terms.length; t++) {
            int[] term = terms[t];
            double[] product = Vectors.filled(count, 1);
            int degree = 0;
            for (int k = 0; k < term.length; k++) {
                int input = term[k];
                degree++;
                if (k + 1 < term.length && term[k + 1] == input) {
                    continue;
                }
                if (byInput[input] == null) {
                    byInput[input] = polynomials.get(input).at(x.get(input), count);
                }
                double[] factor = byInput[input][degree];
                for (int s = 0; s < count; s++) {
                    product[s] *= factor[s];
                }
                degree = 0;
            }
            values[t] = product;
        }
        return values;
    }
}
