package io.sysrel.benchmarks;

import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Triangular;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.QR;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Each loop of dense linear algebra that is our own, beside ojAlgo's way to the same result, for 100 design points. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-Dshut.up.ojAlgo=true")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class LinearAlgebraBenchmark {
    private static final int SIZE = 100;

    /** As many as least angle regression commonly picks, one at a time, from that many runs. */
    private static final int TERMS = 30;

    private final double[][] covariance = covariance();
    private final double[][] block = random(SIZE, Parallel.BLOCK);
    private final double[][] terms = random(TERMS, SIZE);
    private final Triangular factor = Triangular.cholesky(covariance).orElseThrow();
    private final Cholesky<Double> cholesky = decomposed();
    private final R064Store lower = R064Store.FACTORY.copy(cholesky.getL());
    private final R064Store upper = R064Store.FACTORY.copy(cholesky.getR());
    private final R064Store blockStore = R064Store.FACTORY.copy(RawStore.wrap(block));

    private static double[][] random(int rows, int length) {
        return IntStream.range(0, rows)
                .mapToObj(i -> new Seed(length).and(i).normals(length))
                .toArray(double[][]::new);
    }

    private static double[][] covariance() {
        double[][] points = random(SIZE, 12);
        return Arrays.stream(points)
                .map(point -> Vectors.of(SIZE, j -> Math.exp(-Vectors.distanceSquared(point, points[j]) / 50)))
                .toArray(double[][]::new);
    }

    private Cholesky<Double> decomposed() {
        RawStore store = RawStore.wrap(covariance);
        Cholesky<Double> decomposition = Cholesky.R064.make(store);
        decomposition.decompose(store);
        return decomposition;
    }

    /** The forward solve for a block of predictions, which gives their variances. */
    @Benchmark
    public double[][] blockSolveOurs() {
        double[][] copy = Arrays.stream(block).map(double[]::clone).toArray(double[][]::new);
        factor.solveInPlace(copy, Parallel.BLOCK);
        return copy;
    }

    @Benchmark
    public R064Store blockSolveOjAlgo() {
        R064Store copy = blockStore.copy();
        copy.substituteForwards(lower, false, false, false);
        return copy;
    }

    /** The forward and back solves that give a fit's weights. */
    @Benchmark
    public double[] vectorSolveOurs() {
        return factor.solveTransposed(factor.solve(terms[0]));
    }

    @Benchmark
    public R064Store vectorSolveOjAlgo() {
        R064Store column = R064Store.FACTORY.column(terms[0]);
        column.substituteForwards(lower, false, false, false);
        column.substituteBackwards(upper, false, false, false);
        return column;
    }

    /** The inverse that the likelihood's gradient needs. */
    @Benchmark
    public double[][] inverseOurs() {
        return factor.inverseOfProduct();
    }

    @Benchmark
    public Object inverseOjAlgo() {
        return cholesky.getInverse();
    }

    /** A QR factorisation after each new column. ojAlgo cannot update one, so it starts again. */
    @Benchmark
    public Orthonormal growingQrOurs() {
        Orthonormal span = new Orthonormal();
        for (double[] term : terms) {
            span.add(term, 0);
        }
        return span;
    }

    @Benchmark
    public void growingQrOjAlgo(Blackhole sink) {
        for (int count = 1; count <= TERMS; count++) {
            var matrix = RawStore.wrap(Arrays.copyOf(terms, count)).transpose();
            QR<Double> qr = QR.R064.make(matrix);
            qr.decompose(matrix);
            sink.consume(qr.getQ());
        }
    }
}
