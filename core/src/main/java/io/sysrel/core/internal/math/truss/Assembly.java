package io.sysrel.core.internal.math.truss;

import static io.sysrel.core.internal.math.truss.Truss.AXES;

import io.sysrel.core.internal.math.formula.Expression;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.truss.Truss.Bar;
import io.sysrel.core.internal.math.truss.Truss.Node;
import io.sysrel.core.internal.math.truss.Truss.Response;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;

/** The direct stiffness method, for one truss at one point of its inputs. */
final class Assembly {

    /**
     * With the stiffness scaled to a unit diagonal, a pivot below this is rounding left over from a mechanism, and a
     * solution would have fewer than five good digits.
     */
    private static final double SMALLEST_PIVOT = 1e-11;

    private static final int HELD = -1;

    static {
        // On hardware it does not know, ojAlgo prints a notice to standard output, where results go.
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
    }

    private final Truss truss;
    private final double[] inputs;

    /** The equation of each node and axis. */
    private final int[] equations;

    private final int size;
    private final double[] lengths;
    private final double[][] directions;

    Assembly(Truss truss, double[] inputs) {
        this.truss = truss;
        this.inputs = inputs;
        List<Node> nodes = truss.nodes();
        this.equations = new int[AXES * nodes.size()];
        int free = 0;
        for (int i = 0; i < equations.length; i++) {
            equations[i] = nodes.get(i / AXES).held().contains(i % AXES) ? HELD : free++;
        }
        this.size = free;
        double[][] positions = nodes.stream()
                .map(node -> vector(node.position(), "the position of node " + node.name()))
                .toArray(double[][]::new);
        this.lengths = new double[truss.bars().size()];
        this.directions = new double[lengths.length][AXES];
        for (int b = 0; b < lengths.length; b++) {
            Bar bar = truss.bars().get(b);
            double[] span = new double[AXES];
            Arrays.setAll(span, axis -> positions[bar.to()][axis] - positions[bar.from()][axis]);
            double length = Math.sqrt(span[0] * span[0] + span[1] * span[1] + span[2] * span[2]);
            if (length == 0) {
                throw new IllegalArgumentException(
                        "the bar from " + nodes.get(bar.from()).name() + " to "
                                + nodes.get(bar.to()).name() + " has zero length");
            }
            lengths[b] = length;
            Arrays.setAll(directions[b], axis -> span[axis] / length);
        }
    }

    void checkGeometry() {
        displacements(Vectors.filled(lengths.length, 1), new double[equations.length]);
    }

    Response solve() {
        double[] forces = new double[equations.length];
        for (int n = 0; n < truss.nodes().size(); n++) {
            Node node = truss.nodes().get(n);
            System.arraycopy(vector(node.load(), "the load on node " + node.name()), 0, forces, AXES * n, AXES);
        }
        double[] gravity = vector(truss.gravity(), "gravity");
        double[] moduli = new double[lengths.length];
        double[] stiffnesses = new double[lengths.length];
        for (int b = 0; b < lengths.length; b++) {
            Bar bar = truss.bars().get(b);
            double area = property(bar, "area", bar.section().area(), false);
            double mass = property(bar, "density", bar.section().density(), true) * area * lengths[b];
            moduli[b] = property(bar, "modulus", bar.section().modulus(), false);
            stiffnesses[b] = moduli[b] * area / lengths[b];
            for (int axis = 0; axis < AXES; axis++) {
                forces[AXES * bar.from() + axis] += mass / 2 * gravity[axis];
                forces[AXES * bar.to() + axis] += mass / 2 * gravity[axis];
            }
        }
        double[][] moved = displacements(stiffnesses, forces);
        double[] stresses = new double[lengths.length];
        for (int b = 0; b < lengths.length; b++) {
            Bar bar = truss.bars().get(b);
            for (int axis = 0; axis < AXES; axis++) {
                stresses[b] += directions[b][axis] * (moved[bar.to()][axis] - moved[bar.from()][axis]);
            }
            stresses[b] *= moduli[b] / lengths[b];
        }
        return new Response(stresses, moved);
    }

    private double[][] displacements(double[] stiffnesses, double[] forces) {
        double[][] moved = new double[truss.nodes().size()][AXES];
        if (size == 0) {
            return moved;
        }
        R064Store matrix = stiffness(stiffnesses);
        double[] scale = new double[size];
        for (int e = 0; e < size; e++) {
            if (!(matrix.doubleValue(e, e) > 0)) {
                throw mechanism(e);
            }
            scale[e] = 1 / Math.sqrt(matrix.doubleValue(e, e));
        }
        for (int column = 0; column < size; column++) {
            for (int row = 0; row < size; row++) {
                matrix.set(row, column, matrix.doubleValue(row, column) * scale[row] * scale[column]);
            }
        }
        R064Store load = R064Store.FACTORY.make(size, 1);
        for (int i = 0; i < equations.length; i++) {
            if (equations[i] != HELD) {
                load.set(equations[i], 0, forces[i] * scale[equations[i]]);
            }
        }
        MatrixStore<Double> solution = factor(matrix).getSolution(load);
        for (int i = 0; i < equations.length; i++) {
            if (equations[i] != HELD) {
                moved[i / AXES][i % AXES] = solution.doubleValue(equations[i], 0) * scale[equations[i]];
            }
        }
        return moved;
    }

    private R064Store stiffness(double[] stiffnesses) {
        R064Store matrix = R064Store.FACTORY.make(size, size);
        int[] ends = new int[2 * AXES];
        double[] stretch = new double[2 * AXES];
        for (int b = 0; b < lengths.length; b++) {
            Bar bar = truss.bars().get(b);
            for (int axis = 0; axis < AXES; axis++) {
                ends[axis] = equations[AXES * bar.from() + axis];
                ends[AXES + axis] = equations[AXES * bar.to() + axis];
                stretch[axis] = -directions[b][axis];
                stretch[AXES + axis] = directions[b][axis];
            }
            for (int i = 0; i < ends.length; i++) {
                for (int j = 0; j < ends.length; j++) {
                    if (ends[i] != HELD && ends[j] != HELD) {
                        matrix.add(ends[i], ends[j], stiffnesses[b] * stretch[i] * stretch[j]);
                    }
                }
            }
        }
        return matrix;
    }

    private Cholesky<Double> factor(R064Store matrix) {
        Cholesky<Double> cholesky = Cholesky.R064.make(matrix);
        boolean stable = cholesky.decompose(matrix) && cholesky.isSPD();
        MatrixStore<Double> lower = cholesky.getL();
        for (int e = 0; stable && e < size; e++) {
            stable = lower.doubleValue(e, e) * lower.doubleValue(e, e) > SMALLEST_PIVOT;
        }
        if (!stable) {
            throw mechanism(loosest(matrix));
        }
        return cholesky;
    }

    /** On weak springs and under an arbitrary load, a mechanism moves far more than anything else. */
    private int loosest(R064Store matrix) {
        R064Store push = R064Store.FACTORY.make(size, 1);
        SplittableRandom random = new SplittableRandom(1);
        for (int e = 0; e < size; e++) {
            matrix.add(e, e, 100 * SMALLEST_PIVOT);
            push.set(e, 0, random.nextDouble());
        }
        Cholesky<Double> sprung = Cholesky.R064.make(matrix);
        sprung.decompose(matrix);
        MatrixStore<Double> motion = sprung.getSolution(sprung.getSolution(push));
        int loosest = 0;
        for (int e = 1; e < size; e++) {
            loosest = Math.abs(motion.doubleValue(e, 0)) > Math.abs(motion.doubleValue(loosest, 0)) ? e : loosest;
        }
        return loosest;
    }

    private IllegalArgumentException mechanism(int equation) {
        int i = 0;
        while (equations[i] != equation) {
            i++;
        }
        return new IllegalArgumentException(
                "the truss is a mechanism: node " + truss.nodes().get(i / AXES).name() + " can move in "
                        + "xyz".charAt(i % AXES) + " without stretching a bar; add a bar or a support");
    }

    private double property(Bar bar, String name, Expression formula, boolean mayBeZero) {
        double value = formula.evaluate(inputs);
        if (!Double.isFinite(value) || value < 0 || (value == 0 && !mayBeZero)) {
            throw new IllegalArgumentException(
                    "the " + name + " of section " + bar.section().name() + " must be "
                            + (mayBeZero ? "at least zero" : "positive") + "; got " + value);
        }
        return value;
    }

    private double[] vector(List<Expression> formulas, String what) {
        double[] vector = new double[AXES];
        for (int axis = 0; axis < formulas.size(); axis++) {
            vector[axis] = formulas.get(axis).evaluate(inputs);
            if (!Double.isFinite(vector[axis])) {
                throw new IllegalArgumentException(what + " must be finite; got " + vector[axis]);
            }
        }
        return vector;
    }
}
