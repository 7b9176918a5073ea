package io.sysrel.core.internal.question.curve;

import io.sysrel.core.Interval;
import io.sysrel.core.internal.estimate.estimand.Agenda;
import io.sysrel.core.internal.estimate.estimand.Estimand;
import io.sysrel.core.internal.estimate.estimand.Estimates;
import io.sysrel.core.internal.estimate.estimand.FinalEstimate;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.question.Answer;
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
        List<Point> points, List<Size> sizes, @Nullable Estimate widest) implements Answer {
    /** Those of some estimands that an iteration has looked at. */
    public static Curve soFar(Estimates estimates, List<Estimand> points) {
        return new Curve(
                points.stream()
                        .flatMap(point ->
                                estimates
                                        .soFar(point)
                                        .map(estimate ->
                                                new Point(point.station().value(0), estimate))
                                        .stream())
                        .toList(),
                List.of(),
                null);
    }

    /** The final estimates of some of an agenda's estimands. */
    public static Curve of(Estimates estimates, Agenda agenda, List<Estimand> points, List<Size> sizes) {
        return new Curve(
                points.stream()
                        .map(point -> new Point(
                                point.station().value(0),
                                estimates.finalOf(point).estimate()))
                        .toList(),
                sizes,
                estimates.widest(agenda).map(FinalEstimate::estimate).orElse(null));
    }

    @Override
    public String noun() {
        return "the curve";
    }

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
