package io.sysrel.core.internal.math.numeric;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/** Principal axes, by ojAlgo. */
public final class Algebra {

    static {
        silence();
    }

    private Algebra() {}

    /** A unit direction and the variance along it. */
    public record Axis(double variance, double[] direction) {}

    /** On unknown hardware ojAlgo prints a notice to standard output, where results go. */
    static void silence() {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    /** The eigenvectors of a covariance matrix, the widest first. */
    public static List<Axis> principalAxes(double[][] covariance) {
        int n = covariance.length;
        if (n <= 1) {
            return n == 0 ? List.of() : List.of(new Axis(covariance[0][0], new double[] {1}));
        }
        RawStore store = RawStore.wrap(covariance);
        Eigenvalue<Double> decomposition = Eigenvalue.R064.make(store, true);
        decomposition.decompose(store);
        MatrixStore<Double> values = decomposition.getD();
        MatrixStore<Double> vectors = decomposition.getV();
        return IntStream.range(0, n)
                .mapToObj(k -> new Axis(values.doubleValue(k, k), Vectors.of(n, i -> vectors.doubleValue(i, k))))
                .sorted(Comparator.comparingDouble(Axis::variance).reversed())
                .toList();
    }
}
