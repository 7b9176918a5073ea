package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.sampling.Margin;
import io.sysrel.core.internal.sampling.Weighted;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Moves samples between a margin's own variables and a wider space in which each variable's label is its index. */
final class Samples {

    private Samples() {}

    /** The point with every other variable at zero. Labels from {@code width} on are dropped. */
    static double[] widen(double[] point, int[] variables, int width) {
        return copyInto(new double[width], point, variables);
    }

    /** The samples with every other variable drawn afresh. */
    static Weighted widen(Weighted samples, int[] variables, int width, Seed seed) {
        double[][] points = new double[samples.size()][];
        Arrays.setAll(points, s -> copyInto(seed.and(s).normals(width), samples.points()[s], variables));
        return new Weighted(points, samples.weights(), samples.values());
    }

    private static double[] copyInto(double[] wide, double[] point, int[] variables) {
        for (int k = 0; k < variables.length && variables[k] < wide.length; k++) {
            wide[variables[k]] = point[k];
        }
        return wide;
    }

    /** A margin's values at points of the wider space. */
    static double[] values(Margin margin, double[][] wide) {
        int[] variables = margin.variables();
        return margin.at(Arrays.stream(wide)
                .map(point -> Vectors.of(variables.length, k -> point[variables[k]]))
                .toArray(double[][]::new));
    }

    /** For each point of the wider space, the branch with the least margin. */
    static int[] owners(List<Margin> branches, double[][] wide) {
        List<double[]> values =
                branches.stream().map(branch -> values(branch, wide)).toList();
        return IntStream.range(0, wide.length)
                .map(s -> Vectors.order(branches.size(), b -> values.get(b)[s])[0])
                .toArray();
    }

    /** Six decimals lose nothing of a candidate, and take a third of the room in a message. */
    static double[] rounded(double[] u) {
        return Vectors.of(u.length, i -> Math.rint(u[i] * 1e6) / 1e6);
    }
}
