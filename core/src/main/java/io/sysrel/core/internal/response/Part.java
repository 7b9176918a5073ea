package io.sysrel.core.internal.response;

import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.sampling.Margin;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A tree over scaled leaves: a whole system or a piece of one. Columns are indexed by slot. */
public final class Part {

    private final Layout layout;
    private final Program tree;
    private final List<Program> programs;
    private final double[] scales;
    private final int[] leaves;
    private final int[] slots;
    private final Reader reader;

    Part(Response response, Program tree, List<Program> programs, double[] scales) {
        this.layout = response.layout();
        this.tree = tree;
        this.programs = programs;
        this.scales = scales;
        leaves = tree.slots();
        slots = Arrays.stream(leaves)
                .flatMap(leaf -> Arrays.stream(programs.get(leaf).slots()))
                .distinct()
                .sorted()
                .toArray();
        reader = new Reader(response, slots);
    }

    int[] leaves() {
        return leaves;
    }

    /** The slots that it reads. */
    public int[] slots() {
        return slots;
    }

    public int[] learned() {
        return Arrays.stream(slots).filter(layout::isLearned).toArray();
    }

    /** Its value, given the slots. */
    public double[] value(double[][] columns, int count) {
        double[][] scaled = new double[programs.size()][];
        for (int leaf : leaves) {
            double[] values = new double[count];
            programs.get(leaf).evaluate(columns, count, values);
            scaled[leaf] = Vectors.times(1 / scales[leaf], values);
        }
        double[] values = new double[count];
        tree.evaluate(scaled, count, values);
        return values;
    }

    double[][] medians(double[][] u, int count) {
        return reader.medians(reader.scores(u, count), count);
    }

    /** Its value on the medians, at columns of the inputs' normal scores. */
    public double[] atScores(double[][] z, int count) {
        return value(reader.medians(z, count), count);
    }

    /** The learned quantities at columns of standard normal space. */
    public Belief belief(double[][] u, int count) {
        return reader.belief(reader.scores(u, count), count);
    }

    /** Its value on the medians. */
    public Margin margin() {
        return new Adapter(reader.variables(), layout.slotCount(), (u, count) -> value(medians(u, count), count));
    }

    /** A function of its values on the medians and on one draw; each learned slot adds a variable that sets its error. */
    public Margin withDraw(DoubleBinaryOperator combine) {
        int[] variables = IntStream.concat(IntStream.of(reader.variables()), IntStream.of(learned()))
                .toArray();
        return new Adapter(variables, layout.slotCount(), (u, count) -> {
            Belief belief = belief(u, count);
            double[] median = value(belief.medians(), count);
            double[] drawn = value(belief.draw(u), count);
            return Vectors.of(count, s -> combine.applyAsDouble(median[s], drawn[s]));
        });
    }

    private interface BySlot {
        double[] evaluate(double[][] columns, int count);
    }

    private record Adapter(int[] variables, int width, BySlot function) implements Margin {
        @Override
        public double[] evaluate(double[][] u, int count) {
            double[][] columns = new double[width][];
            for (int k = 0; k < variables.length; k++) {
                columns[variables[k]] = u[k];
            }
            return function.evaluate(columns, count);
        }
    }
}
