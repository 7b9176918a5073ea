package io.sysrel.core.internal.result;

import io.sysrel.core.Interval;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The failure probability against a varied constant.
 *
 * @param points ascending. Until the estimate is final, only those that the iteration looked at.
 * @param sizes where the target is just met, the nearest to the constant's own value first; none until the estimate is final
 * @param widest of the estimates that are held to the goal, that with the widest interval; null if only verdicts were wanted
 */
public record Curve(
        List<Point> points, List<Size> sizes, @Nullable Estimate widest) {
    /** The estimate at one value. */
    public record Point(double value, Estimate estimate) {}

    /**
     * A value at which Pf crosses the target.
     *
     * @param lower with {@code upper}, where the band about the curve crosses it, or the range ends
     * @param metAbove whether the target is met at greater values, and not at smaller ones
     * @param pfInterval that of Pf there
     * @param modes the ways to fail there
     */
    public record Size(
            double value,
            double lower,
            double upper,
            boolean metAbove,
            Interval pfInterval,
            List<Findings.Mode> modes) {}
}
