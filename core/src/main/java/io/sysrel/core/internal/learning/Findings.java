package io.sysrel.core.internal.learning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a precise iteration learns besides Pf. */
public record Findings(
        List<Mode> modes,
        List<Importance> importance,
        List<Validation> validation,
        @Nullable Boundary boundary) {

    /**
     * A way for the system to fail.
     *
     * @param failed the limit states that have failed at its most likely point
     * @param share its part of Pf
     * @param point that point in the user's units, in the order of the inputs
     * @param distance of that point from the origin of standard normal space
     */
    public record Mode(List<String> failed, double share, double[] point, double distance) {}

    /** How much failure depends on an input; the shares add up to one. */
    public record Importance(String input, double share) {}

    /** One output at each run, beside its prediction from all the other runs. */
    public record Validation(String blackBox, String output, double[] actual, double[] predicted) {}

    /** For two inputs, the system's predicted margin on a grid: {@code margin[i][j]} is at {@code (x[i], y[j])}. */
    public record Boundary(double[] x, double[] y, double[][] margin) {}
}
