package io.sysrel.protocol.learning;

import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.question.Question;
import io.sysrel.core.internal.question.curve.CurveQuestion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link CurveQuestion.Curve}, which describes the fields. */
public record CurveRecord(
        List<Point> points, List<Size> sizes, @Nullable EstimateRecord widest) {
    /** The estimate at one value. */
    public record Point(double value, EstimateRecord estimate) {}

    /** A value at which Pf crosses the target. */
    public record Size(
            double value,
            double lower,
            double upper,
            boolean metAbove,
            EstimateRecord.Bounds pfInterval,
            List<FindingsRecord.Mode> modes) {}

    static @Nullable CurveRecord of(Question.@Nullable Answer answer) {
        if (!(answer instanceof CurveQuestion.Curve curve)) {
            return null;
        }
        Estimate widest = curve.widest();
        return new CurveRecord(
                Lists.map(curve.points(), point -> new Point(point.value(), EstimateRecord.of(point.estimate()))),
                Lists.map(
                        curve.sizes(),
                        size -> new Size(
                                size.value(),
                                size.lower(),
                                size.upper(),
                                size.metAbove(),
                                EstimateRecord.Bounds.of(size.pfInterval()),
                                Lists.map(size.modes(), FindingsRecord.Mode::of))),
                widest == null ? null : EstimateRecord.of(widest));
    }

    CurveQuestion.Curve toCore() {
        return new CurveQuestion.Curve(
                Lists.map(
                        points,
                        point -> new CurveQuestion.Curve.Point(
                                point.value(), point.estimate().toCore())),
                Lists.map(
                        sizes,
                        size -> new CurveQuestion.Curve.Size(
                                size.value(),
                                size.lower(),
                                size.upper(),
                                size.metAbove(),
                                size.pfInterval().toCore(),
                                Lists.map(size.modes(), FindingsRecord.Mode::toCore))),
                widest == null ? null : widest.toCore());
    }
}
