package io.sysrel.core.internal.emulator;

import io.sysrel.core.internal.emulator.fit.AutoFit;
import io.sysrel.core.internal.emulator.kriging.Kriging;
import io.sysrel.core.internal.emulator.kriging.Trend;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A quick Gaussian process of all of a black box's list elements at once (Conti and O'Hagan 2010). They share one kernel, so
 * each costs only a dot product at a point, and their errors are as correlated as their runs are. It serves to tell which
 * elements need surrogates of their own.
 */
final class Sketch {
    private final TrainingSet blend;
    private final Kriging kriging;
    private final IntFunction<double[]> values;
    private final Map<Integer, double[]> whitened = new ConcurrentHashMap<>();

    /** @param values of each output, over the runs */
    Sketch(BlackBox box, List<Run> runs, IntFunction<double[]> values) {
        this.values = values;
        blend = new TrainingSet(box.coordinates(), Rows.of(runs.stream().map(Run::inputs)), blend(box, runs.size()));
        kriging = new Kriging(blend.reduced(false), blend.outputs(), Trend.constant(), AutoFit.plainKernel(blend));
    }

    /** A random sum of the elements, which depends on every input that any of them does, and so suits the kernel to all. */
    private double[] blend(BlackBox box, int runs) {
        double[] sum = new double[runs];
        for (Signature.Span list : Signature.lists(box.signature().outputs())) {
            double[] weights = new Seed(list.first()).normals(list.length());
            double[] own = new double[runs];
            for (int k = 0; k < list.length(); k++) {
                Vectors.add(own, weights[k], values.apply(list.first() + k), runs);
            }
            Vectors.add(sum, Vectors.range(own) > 0 ? 1 / Vectors.range(own) : 0, own, runs);
        }
        return sum;
    }

    /** Each output's column at these arguments: its mean, or with a seed a draw in which each point has errors of its own. */
    IntFunction<double[]> at(Columns<Physical> arguments, @Nullable Seed errors) {
        int count = arguments.count();
        double[][] weights = kriging.whitenedWeights(
                Columns.of(
                        blend.dimension(),
                        count,
                        i -> blend.coordinates().get(i).standardised(arguments.get(i), count)),
                errors);
        return output -> {
            double[] column = new double[count];
            double[] y = whitened.computeIfAbsent(output, own -> kriging.whitened(values.apply(own)));
            Vectors.combine(column, y, weights, 0, y.length, count);
            return column;
        };
    }
}
