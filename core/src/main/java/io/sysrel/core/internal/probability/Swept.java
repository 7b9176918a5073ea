package io.sysrel.core.internal.probability;

import io.sysrel.core.probability.Marginal;
import java.util.Comparator;
import java.util.List;

/**
 * The range of a constant that a study varies, as a marginal by which first runs are placed and coordinates scaled. No
 * probability is ever taken under it. The values rise evenly with the score, by ratios where they span a decade or more.
 *
 * @param marks ascending values that are to be met exactly
 * @param onlyMarks whether there are no values between those
 */
public record Swept(double lower, double upper, List<Double> marks, boolean onlyMarks) implements Marginal {
    /** The score of each end. An initial design of up to about 25 inputs goes further, and so runs the very ends. */
    public static final double END = 2.5;

    private static final double WIDE_RATIO = 10;

    /** A value within this many scores of a mark is that mark, but for round-off. */
    private static final double ROUND_OFF = 1e-9;

    private boolean geometric() {
        return lower > 0 && upper > WIDE_RATIO * lower;
    }

    @Override
    public double fromStandard(double z) {
        double share = (z + END) / (2 * END);
        if (share <= 0 || share >= 1) {
            return share <= 0 ? lower : upper;
        }
        double x = geometric() ? lower * Math.pow(upper / lower, share) : lower + share * (upper - lower);
        double mark = marks.stream()
                .min(Comparator.comparingDouble(each -> Math.abs(each - x)))
                .orElse(lower);
        return onlyMarks || Math.abs(toStandard(mark) - z) < ROUND_OFF ? mark : x;
    }

    /** It goes on beyond the ends, where earlier runs may lie. */
    @Override
    public double toStandard(double x) {
        double share = geometric()
                ? Math.log(Math.max(0, x) / lower) / Math.log(upper / lower)
                : (x - lower) / (upper - lower);
        return END * (2 * share - 1);
    }

    @Override
    public double mean() {
        return fromStandard(0);
    }

    @Override
    public double std() {
        return (upper - lower) / (2 * END);
    }
}
