package io.sysrel.benchmarks;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.surrogate.Kernel;
import io.sysrel.core.internal.surrogate.Kriging;
import io.sysrel.core.internal.surrogate.Polynomials;
import io.sysrel.core.internal.surrogate.Trend;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds per predicted point on one thread: Matern 5/2 with a linear trend, 100 design points, 12 inputs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Parallel.BLOCK)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class PredictionBenchmark {

    private static final int INPUTS = 12;
    private static final int DESIGN = 100;

    private final double[][] points = columns(Parallel.BLOCK, 1);
    private final Kriging model = model();

    private static double[][] columns(int count, long seed) {
        return IntStream.range(0, INPUTS)
                .mapToObj(i -> new Seed(seed).and(i).normals(count))
                .toArray(double[][]::new);
    }

    private static Kriging model() {
        double[][] x = columns(DESIGN, 2);
        int[][] terms = IntStream.rangeClosed(0, INPUTS)
                .mapToObj(t -> t == 0 ? new int[0] : new int[] {t - 1})
                .toArray(int[][]::new);
        Trend linear = new Trend(terms, Collections.nCopies(INPUTS, new Polynomials(z -> z)));
        return new Kriging(
                x,
                Vectors.of(DESIGN, s -> Math.sin(x[0][s]) + x[1][s] * x[2][s]),
                linear,
                Kernel.matern(Vectors.filled(INPUTS, 0.2), 1e-10));
    }

    @Benchmark
    public double[] mean() {
        return model.mean(points, Parallel.BLOCK);
    }

    /** The mean is computed on the way. */
    @Benchmark
    public double[] meanAndVariance() {
        return model.predict(points, Parallel.BLOCK, 1).variance();
    }
}
