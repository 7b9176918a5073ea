package io.sysrel.core.internal.question.size;

import io.sysrel.core.Verdict;
import io.sysrel.core.internal.problem.domain.Range;
import io.sysrel.core.internal.problem.domain.SetConstant;
import io.sysrel.core.internal.question.curve.CurveQuestion.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What must be said of a curve against its target. */
record SizeWarnings(Curve curve, SetConstant constant, double target) {
    List<String> all() {
        List<String> warnings = new ArrayList<>();
        Range range = constant.range();
        String whole = constant.name() + " from " + number(range.lower()) + " to " + number(range.upper());
        if (curve.sizes().isEmpty()) {
            warnings.add(
                    !decided()
                            ? "No place was found where the target is just met, for " + whole + "."
                            : "The target is " + (verdict(curve.points().get(0)) == Verdict.MET ? "met" : "not met")
                                    + " at every value tried of " + whole
                                    + ", so there is no size to give. Widen the range of vary.");
        } else if (curve.sizes().size() > 1) {
            warnings.add("The curve is not monotone: it crosses the target at " + constant.name() + " = "
                    + list(curve.sizes().stream().map(Curve.Size::value))
                    + ". The size is the first of these, which is the nearest to the constant's own value.");
        }
        if (!range.onlyMarks()
                && curve.sizes().stream()
                        .anyMatch(size -> size.lower() <= range.lower() || size.upper() >= range.upper())) {
            warnings.add("The interval of the size is cut off by the range of " + whole
                    + ", and the size may lie beyond it.");
        }
        if (!decided()) {
            warnings.add("Whether the target is met could not be told at " + constant.name() + " = "
                    + list(undecided().map(Curve.Point::value)) + ".");
        }
        return warnings;
    }

    /** Whether every point has a verdict, but for any beside a size that may lie anywhere. */
    boolean decided() {
        return undecided().findAny().isEmpty();
    }

    private Stream<Curve.Point> undecided() {
        return curve.points().stream()
                .filter(point -> verdict(point) == Verdict.UNDECIDED)
                .filter(point -> constant.range().onlyMarks()
                        || curve.sizes().stream()
                                .noneMatch(size ->
                                        Math.abs(point.value() - size.value()) <= 2 * (size.upper() - size.lower())));
    }

    private Verdict verdict(Curve.Point point) {
        return Verdict.of(point.estimate().interval(), target);
    }

    private static String list(Stream<Double> values) {
        return values.map(SizeWarnings::number).collect(Collectors.joining(", "));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}
