package io.sysrel.core.internal.math.probability;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Correlations that cannot all hold at once, even with some allowance for rounding. */
public final class InconsistentCorrelations extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** A longer list would hide the message. */
    private static final int MOST_NAMED = 10;

    private final String matrix;
    private final int[] rows;

    /** @param rows few of the matrix's, counted from zero, that are inconsistent among themselves */
    public InconsistentCorrelations(String matrix, int[] rows) {
        super(message(matrix, rows, row -> "row " + (row + 1)));
        this.matrix = matrix;
        this.rows = rows.clone();
    }

    /** The message with a name for each row. */
    public String naming(List<String> inputs) {
        return message(matrix, rows, inputs::get);
    }

    private static String message(String matrix, int[] rows, IntFunction<String> name) {
        return matrix + " is not positive definite: the correlations among "
                + IntStream.of(rows).limit(MOST_NAMED).mapToObj(name).collect(Collectors.joining(", "))
                + (rows.length > MOST_NAMED ? " and " + (rows.length - MOST_NAMED) + " more" : "")
                + " cannot all hold at once, by more than rounding explains";
    }
}
