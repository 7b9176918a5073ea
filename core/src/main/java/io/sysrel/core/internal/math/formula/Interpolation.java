package io.sysrel.core.internal.math.formula;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Straight lines between the points of a table, which holds its end values beyond its ends. */
final class Interpolation {
    private Interpolation() {}

    /**
     * Replaces each x by its value.
     *
     * @param operands x, then the table's places as ascending constants, then as many values
     * @param column evaluates one of those values, into an array that is not {@code x}
     */
    static void apply(List<Expression> operands, Function<Expression, double[]> column, double[] x, int count) {
        int size = (operands.size() - 1) / 2;
        double[] places = new double[size];
        Arrays.setAll(places, k -> ((Expression.Constant) operands.get(1 + k)).value());
        List<Expression> values = operands.subList(1 + size, operands.size());
        int[] left = new int[count];
        double[] share = new double[count];
        for (int s = 0; s < count; s++) {
            int found = Arrays.binarySearch(places, x[s]);
            int k = Math.max(0, Math.min(size - 2, found >= 0 ? found : -found - 2));
            left[s] = k;
            share[s] = Math.max(0, Math.min(1, (x[s] - places[k]) / (places[k + 1] - places[k])));
            x[s] = part(1 - share[s], values.get(k)) + part(share[s], values.get(k + 1));
        }
        for (int k = 0; k < size; k++) {
            if (!(values.get(k) instanceof Expression.Constant)) {
                double[] own = column.apply(values.get(k));
                for (int s = 0; s < count; s++) {
                    double weight = left[s] == k ? 1 - share[s] : left[s] + 1 == k ? share[s] : 0;
                    x[s] += weight == 0 ? 0 : weight * own[s];
                }
            }
        }
    }

    private static double part(double weight, Expression value) {
        return weight != 0 && value instanceof Expression.Constant constant ? weight * constant.value() : 0;
    }
}
