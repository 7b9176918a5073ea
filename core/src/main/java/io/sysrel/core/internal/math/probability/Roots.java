package io.sysrel.core.internal.math.probability;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Inverts increasing functions. Too slow for sampling: it serves to fill tables and to fit parameters. */
public final class Roots {

    private static final int MAX_EVALUATIONS = 2000;

    private Roots() {}

    /** Where a function that increases over the whole real line reaches the target, searching out from a guess. */
    public static double near(DoubleUnaryOperator function, double target, double guess, double step) {
        if (!Double.isFinite(target)) {
            return target;
        }
        double direction = function.applyAsDouble(guess) < target ? 1 : -1;
        double inner = guess;
        for (double reach = step; Double.isFinite(reach); reach *= 2) {
            double outer = guess + direction * reach;
            if (direction * (function.applyAsDouble(outer) - target) >= 0) {
                return between(function, target, Math.min(inner, outer), Math.max(inner, outer));
            }
            inner = outer;
        }
        return direction * Double.POSITIVE_INFINITY;
    }

    /** Where the function reaches the target, which its values at the two ends must enclose. */
    public static double between(DoubleUnaryOperator function, double target, double low, double high) {
        if (Math.nextUp(low) >= high) {
            return high;
        }
        // Brent's interpolation cannot work with the infinite values that a far end may have.
        double cap = 1e100;
        // The root may be far smaller than the ends. The absolute tolerance only ends the search for a root at zero.
        return new BrentSolver(2e-16, 1e-40 * (high - low), 0)
                .solve(
                        MAX_EVALUATIONS,
                        x -> Math.max(-cap, Math.min(cap, function.applyAsDouble(x) - target)),
                        low,
                        high);
    }
}
