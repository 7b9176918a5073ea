package io.sysrel.core.internal.problem.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values that a constant may be set to. They are measured by a <i>score</i>, on the scale of a random input's normal
 * score. It rises evenly with them, or with their logarithm where they span a decade or more.
 *
 * @param marks ascending values that are to be met exactly
 * @param onlyMarks whether there are no values between those
 */
public record Range(double lower, double upper, List<Double> marks, boolean onlyMarks) {
    /** The score of each end. An initial design of up to about 25 inputs goes further, and so runs the very ends. */
    public static final double END = 2.5;

    private static final double WIDE_RATIO = 10;

    /** A value within this many scores of a mark is that mark, but for round-off. */
    private static final double ROUND_OFF = 1e-9;

    /** A range is scanned at no fewer values than this. */
    private static final int SCANNED = 9;

    /** Even steps are rounded to this, so that 0.2 + 0.1 is 0.3. */
    private static final MathContext DIGITS = new MathContext(13);

    /** That from the least of some values to the greatest, with each of them marked. */
    public static Range over(List<Double> values, boolean onlyThose) {
        List<Double> marks = values.stream().sorted().toList();
        return new Range(marks.get(0), marks.get(marks.size() - 1), marks, onlyThose);
    }

    /** That between two ends, with so many marks at even steps: none, or at least two. */
    public static Range between(double one, double other, int marks) {
        double lower = Math.min(one, other);
        double upper = Math.max(one, other);
        int steps = marks - 1;
        return new Range(
                lower,
                upper,
                IntStream.rangeClosed(0, steps)
                        .mapToObj(k -> k == 0 ? lower : k == steps ? upper : step(lower, upper, k, steps))
                        .toList(),
                false);
    }

    private static double step(double lower, double upper, int k, int steps) {
        return BigDecimal.valueOf(lower)
                .multiply(BigDecimal.valueOf(steps - k))
                .add(BigDecimal.valueOf(upper).multiply(BigDecimal.valueOf(k)))
                .divide(BigDecimal.valueOf(steps), DIGITS)
                .doubleValue();
    }

    private boolean geometric() {
        return lower > 0 && upper > WIDE_RATIO * lower;
    }

    /** The value at a score, or at the nearer end for one beyond it. */
    public double valueAt(double score) {
        double share = (score + END) / (2 * END);
        if (share <= 0 || share >= 1) {
            return share <= 0 ? lower : upper;
        }
        double x = geometric() ? lower * Math.pow(upper / lower, share) : lower + share * (upper - lower);
        double mark = marks.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each - x)))
                .orElse(lower);
        return onlyMarks || Math.abs(scoreOf(mark) - score) < ROUND_OFF ? mark : x;
    }

    /** It goes on beyond the ends, where earlier runs may lie. */
    public double scoreOf(double value) {
        double share = geometric()
                ? Math.log(Math.max(0, value) / lower) / Math.log(upper / lower)
                : (value - lower) / (upper - lower);
        return END * (2 * share - 1);
    }

    /** Whether a model may be run at a value. */
    public boolean contains(double value) {
        return onlyMarks ? marks.contains(value) : lower <= value && value <= upper;
    }

    /** Values that stand for all: the marks, and more in any gap between them that is wider than an eighth of the range. */
    public List<Double> scanned() {
        double halfStep = END / (SCANNED - 1);
        Stream<Double> further = IntStream.range(0, SCANNED)
                .mapToObj(k -> k == 0
                        ? lower
                        : k == SCANNED - 1 ? upper : rounded(valueAt(END * (2.0 * k / (SCANNED - 1) - 1))))
                .distinct()
                .filter(value -> marks.stream().allMatch(mark -> Math.abs(scoreOf(mark) - scoreOf(value)) > halfStep));
        return Stream.concat(marks.stream(), further).sorted().toList();
    }

    /** To a millionth of the range or finer, so that 0.17 is not shown with its round-off. */
    private double rounded(double value) {
        int decimals = 6 - (int) Math.floor(Math.log10(Math.min(upper - lower, lower > 0 ? lower : Double.MAX_VALUE)));
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
    }
}
