package io.sysrel.core.internal.math.truss;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * A linear elastic truss in three dimensions, whose numbers are formulas of its inputs. A bar's weight goes half to each
 * of its ends.
 */
public record Truss(List<Node> nodes, List<Bar> bars, List<Expression> gravity) {

    static final int AXES = 3;

    /**
     * A pin joint.
     *
     * @param held the axes along which it is supported, from 0 for x to 2 for z
     */
    public record Node(String name, List<Expression> position, Set<Integer> held, List<Expression> load) {}

    /** What the bars of one group are made of. */
    public record Section(String name, Expression area, Expression modulus, Expression density) {}

    /** A bar between two nodes, given by their indices. */
    public record Bar(int from, int to, Section section) {}

    /**
     * The solution.
     *
     * @param stresses of each bar, tension positive
     * @param displacements of each node along each axis
     */
    public record Response(double[] stresses, double[][] displacements) {

        /** The largest absolute stress. */
        public double maxStress() {
            return Arrays.stream(stresses).map(Math::abs).reduce(0, Math::max);
        }

        /** The distance that each node moves. */
        public double[] distances() {
            return Arrays.stream(displacements).mapToDouble(Vectors::norm).toArray();
        }

        /** The largest of those. */
        public double maxDisplacement() {
            return Arrays.stream(distances()).reduce(0, Math::max);
        }
    }

    /**
     * Solves the truss at these values of its inputs.
     *
     * @throws IllegalArgumentException for a mechanism, a bar of no length, or an area or modulus that is not positive
     */
    public Response solve(double[] inputs) {
        return new Assembly(this, inputs).solve();
    }

    /**
     * Checks what does not depend on sections and loads.
     *
     * @throws IllegalArgumentException for a mechanism or a bar of no length
     */
    public void checkGeometry(double[] inputs) {
        new Assembly(this, inputs).checkGeometry();
    }
}
