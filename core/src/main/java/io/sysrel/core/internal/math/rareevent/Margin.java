package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.function.Function;

/**
 * A cheap, thread-safe function of independent standard normal variables. Samplers look for where it is at most zero,
 * and count NaN with that, so that a region where it is undefined cannot pass as safe.
 *
 * <p>A margin is sampled in its own variables only, since the others would cost time and add noise. A <i>complete</i>
 * point has every variable of the problem, each at the index of its label.
 */
public interface Margin {

    /** Ascending labels of its variables; margins over the same variable use the same label. */
    int[] variables();

    /** The values at a block of points in its own variables. */
    double[] evaluate(Columns<Standard> u);

    static Margin of(int[] variables, Function<Columns<Standard>, double[]> function) {
        return new Margin() {
            @Override
            public int[] variables() {
                return variables;
            }

            @Override
            public double[] evaluate(Columns<Standard> u) {
                return function.apply(u);
            }
        };
    }

    default int dimension() {
        return variables().length;
    }

    /** The values at any number of points in its own variables, on all cores. */
    default double[] at(Rows<Standard> points) {
        double[] values = new double[points.size()];
        Parallel.blocks(points.size(), (from, to) -> {
            double[] block = evaluate(points.range(from, to).columns(dimension()));
            System.arraycopy(block, 0, values, from, to - from);
        });
        return values;
    }

    /** The values at complete points. */
    default double[] atComplete(Rows<Standard> points) {
        int[] variables = variables();
        return at(points.map(point -> Vectors.of(variables.length, k -> point[variables[k]])));
    }

    /** Writes a point's variables over those of a complete point, and returns that. Labels past its end are dropped. */
    default double[] complete(double[] point, double[] rest) {
        int[] variables = variables();
        for (int k = 0; k < variables.length && variables[k] < rest.length; k++) {
            rest[variables[k]] = point[k];
        }
        return rest;
    }

    static boolean fails(double value) {
        return !(value > 0);
    }
}
