package io.sysrel.core.internal.result;

import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.internal.system.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What must be said of a curve against its target. */
record CurveWarnings(
        Curve curve, Variation variation, @Nullable Double target) {
    List<String> all() {
        List<String> warnings = new ArrayList<>();
        Swept range = variation.range();
        if (variation.own() < range.lower() || variation.own() > range.upper()) {
            warnings.add(
                    "The constant " + variation.name() + " is " + number(variation.own())
                            + ", outside the range that was varied. Pf, beta and the verdict are those at that value, where no run was aimed.");
        }
        if (target == null) {
            return warnings;
        }
        String whole = variation.name() + " from " + number(range.lower()) + " to " + number(range.upper());
        if (curve.sizes().isEmpty()) {
            warnings.add(
                    !decided()
                            ? "No place was found where the target is just met, for " + whole + "."
                            : "The target is " + (verdict(curve.points().get(0)) == Verdict.MET ? "met" : "not met")
                                    + " at every value tried of " + whole
                                    + ", so there is no size to give. Widen the range of vary.");
        } else if (curve.sizes().size() > 1) {
            warnings.add("The curve is not monotone: it crosses the target at " + variation.name() + " = "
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
            warnings.add("Whether the target is met could not be told at " + variation.name() + " = "
                    + list(undecided().map(Curve.Point::value)) + ".");
        }
        return warnings;
    }

    /** Whether every point has a verdict, but for any beside a size that may lie anywhere. */
    boolean decided() {
        return target == null || undecided().findAny().isEmpty();
    }

    private Stream<Curve.Point> undecided() {
        return curve.points().stream()
                .filter(point -> verdict(point) == Verdict.UNDECIDED)
                .filter(point -> variation.range().onlyMarks()
                        || curve.sizes().stream()
                                .noneMatch(size ->
                                        Math.abs(point.value() - size.value()) <= 2 * (size.upper() - size.lower())));
    }

    private Verdict verdict(Curve.Point point) {
        return Verdict.of(point.estimate().interval(), target);
    }

    private static String list(Stream<Double> values) {
        return values.map(CurveWarnings::number).collect(Collectors.joining(", "));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.4g", value);
    }
}
