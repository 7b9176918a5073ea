package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.List;
import java.util.function.Function;

/** Total Sobol' indices by Jansen's (1999) estimator: {@code E[(f(A) - f(A with a group from B))^2] / (2 Var f)}. */
final class Sobol {

    private Sobol() {}

    /**
     * The index of each group.
     *
     * @param a columns of one sample of the function's arguments
     * @param b columns of an independent one
     * @param groups of columns, each independent of the others
     * @return an index per group; all zero where the function does not vary
     */
    static double[] total(Function<double[][], double[]> function, double[][] a, double[][] b, List<int[]> groups) {
        double[] base = function.apply(a);
        double variance = meanSquaredGap(base, function.apply(b));
        return groups.stream()
                .mapToDouble(group -> variance > 0 && group.length > 0
                        ? meanSquaredGap(base, function.apply(mixed(a, b, group))) / variance
                        : 0)
                .toArray();
    }

    private static double[][] mixed(double[][] a, double[][] b, int[] group) {
        double[][] mixed = a.clone();
        for (int column : group) {
            mixed[column] = b[column];
        }
        return mixed;
    }

    /** Draws at which the function is not finite are left out. */
    private static double meanSquaredGap(double[] first, double[] second) {
        return Vectors.sum(Vectors.of(
                        first.length,
                        s -> Double.isFinite(first[s] - second[s]) ? Math.pow(first[s] - second[s], 2) : 0))
                / first.length;
    }
}
