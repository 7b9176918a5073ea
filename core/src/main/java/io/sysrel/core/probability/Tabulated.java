package io.sysrel.core.probability;

import java.util.Arrays;

/** Values at given normal scores, joined by straight lines. The first and the last line go on beyond the table. */
final class Tabulated implements Marginal {
    private final double[] values;
    private final double[] scores;

    /** Both strictly ascending, with at least two entries. */
    Tabulated(double[] values, double[] scores) {
        this.values = values;
        this.scores = scores;
    }

    double[] scores() {
        return scores;
    }

    private static double along(double[] from, double[] to, double at) {
        int k = Math.max(1, Math.min(from.length - 1, Discrete.firstAtLeast(from, at)));
        return to[k] + (at - from[k]) / (from[k] - from[k - 1]) * (to[k] - to[k - 1]);
    }

    @Override
    public double fromStandard(double z) {
        return along(scores, values, z);
    }

    @Override
    public double toStandard(double x) {
        return along(values, scores, x);
    }

    @Override
    public double mean() {
        return Moments.mean(this, scores);
    }

    @Override
    public double std() {
        return Moments.std(this, scores);
    }

    @Override
    public double lower() {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Tabulated that
                && Arrays.equals(values, that.values)
                && Arrays.equals(scores, that.scores);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(scores);
    }

    @Override
    public String toString() {
        return "Tabulated[" + Arrays.toString(values) + " at scores " + Arrays.toString(scores) + "]";
    }
}
