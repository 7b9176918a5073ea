package io.sysrel.core.internal.learning;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Orthonormal;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.BlackBox;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.PermutationSampler;

/** Where a black box is run before anything is known of it. No point lies outside the support. */
final class InitialDesign {

    /** The reliability index that the first shell of the adaptive design is made for. */
    static final double FIRST_REACH = 3.5;
    /** The paper's box: the mean give or take this many standard deviations, here also at most this normal score. */
    private static final double BOX_REACH = 5;

    private static final int HYPERCUBE_TRIES = 20;

    private InitialDesign() {}

    static int size(BlackBox box, Settings settings) {
        int d = box.dimension();
        boolean small =
                settings.method() == Settings.Method.ADAPTIVE && settings.surrogate() == Settings.Surrogate.AUTO;
        return d == 0 ? 1 : small ? d + 2 : 2 * d + 1;
    }

    /** The points that the design still lacks: all, none after enough earlier runs, or milder ones after crashes. */
    static List<double[]> missing(Analysis analysis, BlackBox box, Design design) {
        int size = size(box, analysis.settings());
        int lacking = size - distinct(box, design.successes());
        int asked = design.count(Purpose.INITIAL);
        Seed seed = analysis.seed("initial").and(box.name());
        if (asked == 0 && lacking > 0) {
            return analysis.paper()
                    ? hypercube(analysis, box, size, seed)
                    : centreAndShells(analysis, box, seed).subList(0, size);
        }
        int more = Math.min(Math.min(lacking, size - design.successes().size()), 3 * size - asked);
        return IntStream.range(asked, asked + more)
                .mapToObj(k ->
                        at(analysis, box, k, Vectors.times(0.7, seed.and(k).normals(box.dimension()))))
                .toList();
    }

    private static int distinct(BlackBox box, List<Run> runs) {
        return (int) runs.stream()
                .map(run -> Arrays.stream(box.position(run.inputs())).boxed().toList())
                .distinct()
                .count();
    }

    private static List<double[]> centreAndShells(Analysis analysis, BlackBox box, Seed seed) {
        List<double[]> points = new ArrayList<>();
        points.add(at(analysis, box, 0, new double[box.dimension()]));
        points.addAll(shell(analysis, box, FIRST_REACH, seed));
        points.addAll(shell(analysis, box, -FIRST_REACH, seed));
        return points;
    }

    /**
     * The d + 1 corners of a regular simplex, turned at random, as far out as failure lies when its
     * reliability index is {@code |reach|}. No set so small leaves narrower gaps. A negative reach gives the mirror image.
     */
    static List<double[]> shell(Analysis analysis, BlackBox box, double reach, Seed seed) {
        int d = box.dimension();
        Orthonormal basis = new Orthonormal();
        basis.add(Vectors.filled(d + 1, 1), 0);
        for (int k = 0; basis.size() <= d; k++) {
            basis.add(seed.and(k).normals(d + 1), 1e-3);
        }
        double length = Math.copySign(Math.sqrt((d + reach * reach) * (d + 1) / Math.max(1, d)), reach);
        return IntStream.range(0, d + 1)
                .mapToObj(k -> at(analysis, box, k + 1, Vectors.of(d, i -> length * basis.vector(i + 1)[k])))
                .toList();
    }

    /** The inputs at a {@linkplain BlackBox#position position}. */
    static double[] at(Analysis analysis, BlackBox box, int number, double[] position) {
        return point(
                analysis,
                box,
                number,
                (marginal, k) -> box.coordinates().get(box.varying()[k]).at(position[k], marginal));
    }

    /** The calls of a black box take turns, since they may pass different distributions or constants. */
    private static double[] point(
            Analysis analysis, BlackBox box, int number, ToDoubleBiFunction<Marginal, Integer> value) {
        Call call = box.calls().get(number % box.calls().size());
        double[] x = new double[analysis.inputs().dimension()];
        for (int k = 0; k < box.dimension(); k++) {
            if (call.arguments().get(box.varying()[k]) instanceof Expression.Variable variable) {
                x[variable.slot()] =
                        value.applyAsDouble(analysis.inputs().marginals().get(variable.slot()), k);
            }
        }
        return call.argumentsAt(x);
    }

    /** The best spread of several Latin hypercubes. */
    private static List<double[]> hypercube(Analysis analysis, BlackBox box, int size, Seed seed) {
        double[][] best = new double[0][];
        double bestGap = -1;
        for (int attempt = 0; attempt < HYPERCUBE_TRIES; attempt++) {
            var random = seed.and(attempt).uniform();
            double[][] unit = new double[size][box.dimension()];
            for (int i = 0; i < box.dimension(); i++) {
                int[] strata = new PermutationSampler(random, size, size).sample();
                for (int s = 0; s < size; s++) {
                    unit[s][i] = (strata[s] + random.nextDouble()) / size;
                }
            }
            double gap = Double.POSITIVE_INFINITY;
            for (int s = 0; s < size; s++) {
                for (int t = 0; t < s; t++) {
                    gap = Math.min(gap, Vectors.distanceSquared(unit[s], unit[t]));
                }
            }
            if (gap > bestGap) {
                bestGap = gap;
                best = unit;
            }
        }
        double[][] chosen = best;
        return IntStream.range(0, size)
                .mapToObj(s -> point(
                        analysis,
                        box,
                        s,
                        (marginal, k) -> end(marginal, -1) + chosen[s][k] * (end(marginal, 1) - end(marginal, -1))))
                .toList();
    }

    private static double end(Marginal marginal, int side) {
        double quantile = marginal.fromStandard(side * BOX_REACH);
        double moments = Double.isFinite(marginal.std())
                ? marginal.mean() + side * BOX_REACH * marginal.std()
                : marginal.fromStandard(side * 3.0);
        return side < 0 ? Math.max(quantile, moments) : Math.min(quantile, moments);
    }
}
