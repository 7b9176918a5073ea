package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantity;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.problem.system.Call;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Total Sobol' indices by Jansen's (1999) estimator: {@code E[(f(A) - f(A with a group from B))^2] / (2 Var f)}. */
record SobolIndices(Function<Columns<Slots>, double[]> function, Columns<Slots> a, Columns<Slots> b) {
    /** Enough to rank indices that differ by a tenth. */
    private static final int DRAWS = 1024;

    /** Those of the system at one point, whose only variance there is the surrogates' uncertainty. */
    static SobolIndices at(Posterior posterior, double[] u) {
        Subsystem system = posterior.system().whole();
        JointPrediction prediction = system.predict(Columns.of(u.length, DRAWS, i -> Vectors.filled(DRAWS, u[i])));
        Function<String, Columns<Slots>> sample = name -> {
            double[][] errorVariables = new double[posterior.quantities().slotCount()][];
            for (int slot : system.learned()) {
                errorVariables[slot] = posterior
                        .analysis()
                        .seed("deviation")
                        .and(name)
                        .and(slot)
                        .normals(DRAWS);
            }
            return prediction.drawApart(new Columns<>(errorVariables, DRAWS));
        };
        return new SobolIndices(apart -> system.value(prediction.carried(apart)), sample.apply("a"), sample.apply("b"));
    }

    /** The index of each black box. Its calls have correlated errors, so they form one group. */
    double[] ofBlackBoxes(Posterior posterior) {
        return total(IntStream.range(0, posterior.layout().boxes().size())
                .mapToObj(box -> slots(posterior, quantity -> quantity.box() == box))
                .toList());
    }

    double[] ofCalls(Posterior posterior, List<Call> calls) {
        return total(calls.stream()
                .map(call -> slots(posterior, quantity -> quantity.call().equals(call)))
                .toList());
    }

    private static int[] slots(Posterior posterior, Predicate<Quantity> member) {
        return Arrays.stream(posterior.system().whole().learned())
                .filter(slot -> member.test(posterior.quantities().get(slot)))
                .toArray();
    }

    /** The index of each group of columns; all zero where the function does not vary. Groups must be independent. */
    double[] total(List<int[]> groups) {
        double[] base = function.apply(a);
        double twiceVariance = meanSquaredGap(base, function.apply(b));
        return groups.stream()
                .mapToDouble(group -> twiceVariance > 0 && group.length > 0
                        ? meanSquaredGap(base, function.apply(mixed(group))) / twiceVariance
                        : 0)
                .toArray();
    }

    private Columns<Slots> mixed(int[] group) {
        Columns<Slots> mixed = a;
        for (int column : group) {
            mixed = mixed.with(column, b.get(column));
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
