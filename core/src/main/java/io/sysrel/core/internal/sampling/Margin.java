package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;

/**
 * A cheap, thread-safe function of independent standard normal variables. Samplers look for where it is at most zero,
 * and count NaN with that, so that a region where it is undefined cannot pass as safe.
 */
public interface Margin {

    /** Ascending labels of its variables; margins over the same variable use the same label. */
    int[] variables();

    /** The values at a block of samples, given one column per variable. */
    double[] evaluate(double[][] u, int count);

    default int dimension() {
        return variables().length;
    }

    /** The values at rows of variables, on all cores. */
    default double[] at(double[][] rows) {
        double[] values = new double[rows.length];
        Parallel.blocks(rows.length, (from, to) -> {
            double[] block = evaluate(Vectors.columns(rows, from, to, dimension()), to - from);
            System.arraycopy(block, 0, values, from, to - from);
        });
        return values;
    }

    static boolean fails(double value) {
        return !(value > 0);
    }
}
