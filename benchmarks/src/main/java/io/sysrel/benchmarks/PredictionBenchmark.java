package io.sysrel.benchmarks;

import io.sysrel.core.internal.emulator.kernel.Kernel;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.OrthonormalPolynomials;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Reduced;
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

    private final Columns<Reduced> points = columns(Parallel.BLOCK, 1);
    private final Kriging model = model();

    private static Columns<Reduced> columns(int count, long seed) {
        return Columns.of(INPUTS, count, i -> new Seed(seed).and(i).normals(count));
    }

    private static Kriging model() {
        Columns<Reduced> x = columns(DESIGN, 2);
        int[][] terms = IntStream.rangeClosed(0, INPUTS)
                .mapToObj(t -> t == 0 ? new int[0] : new int[] {t - 1})
                .toArray(int[][]::new);
        Trend linear = new Trend(terms, Collections.nCopies(INPUTS, new OrthonormalPolynomials(z -> z)));
        return new Kriging(
                x,
                Vectors.of(DESIGN, s -> Math.sin(x.get(0)[s]) + x.get(1)[s] * x.get(2)[s]),
                linear,
                Kernel.matern(Vectors.filled(INPUTS, 0.2), 1e-10));
    }

    @Benchmark
    public double[] mean() {
        return model.mean(points);
    }

    /** The mean is computed on the way. */
    @Benchmark
    public double[] meanAndVariance() {
        return model.predict(points, 1).variance();
    }
}
