package io.sysrel.core.internal.system;

import io.sysrel.core.internal.probability.Swept;
import io.sysrel.core.probability.JointDistribution;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A constant that one study varies. It is the first input of the problem as that is learned, so that it becomes a
 * coordinate of every surrogate that it reaches. Probabilities are taken at one of its values at a time, a <i>station</i>.
 *
 * @param range whose marks are the points of the curve that was asked for; there are none if only a size was
 * @param own the value that the problem states, which may lie outside the range
 * @param constants how many inputs stand for constants: this one, and then those that are formulas of it
 * @param catalogue the values that a size must be one of, the preferred first; none if it may lie anywhere
 * @param inputsAt the inputs with those held at one value
 */
public record Variation(
        String name,
        Swept range,
        double own,
        int constants,
        List<Double> catalogue,
        DoubleFunction<JointDistribution> inputsAt) {
    /** A range is searched for its crossings of a target at no fewer values than this. */
    private static final int SCANNED = 9;

    /** So many values from end to end, at even steps of the range's score. */
    private List<Double> evenly() {
        return IntStream.range(0, SCANNED)
                .mapToObj(k -> k == 0
                        ? range.lower()
                        : k == SCANNED - 1
                                ? range.upper()
                                : rounded(range.fromStandard(Swept.END * (2.0 * k / (SCANNED - 1) - 1))))
                .distinct()
                .toList();
    }

    /** To a millionth of the range or finer, so that 0.17 is not shown with its round-off. */
    private double rounded(double value) {
        int decimals = 6
                - (int) Math.floor(Math.log10(
                        Math.min(range.upper() - range.lower(), range.lower() > 0 ? range.lower() : Double.MAX_VALUE)));
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** The points of the curve, and further values in any gap between them that is wider than a step of {@link #evenly}. */
    public List<Double> scanned() {
        double halfStep = Swept.END / (SCANNED - 1);
        Stream<Double> further = evenly().stream()
                .filter(value -> range.marks().stream()
                        .allMatch(mark -> Math.abs(range.toStandard(mark) - range.toStandard(value)) > halfStep));
        return Stream.concat(range.marks().stream(), further).sorted().toList();
    }
}
