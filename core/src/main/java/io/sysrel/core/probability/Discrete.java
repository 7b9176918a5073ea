package io.sysrel.core.probability;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.StandardNormal;
import io.sysrel.core.internal.math.probability.Stratified;
import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finitely many values, each with its probability. The score of a value is that of the middle of its probability. */
final class Discrete implements Marginal, Stratified {
    private final double[] values;
    private final double[] probabilities;
    private final double[] cuts;
    private final double[] middles;

    /** @param masses by value, each positive; they are scaled to add up to one */
    Discrete(SortedMap<Double, Double> masses) {
        values = masses.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] given =
                masses.values().stream().mapToDouble(Double::doubleValue).toArray();
        double total = Vectors.sum(given);
        int count = values.length;
        probabilities = Vectors.of(count, k -> given[k] / total);
        // Each tail is summed from its own end, so that neither is lost beside one.
        double[] below = new double[count + 1];
        double[] above = new double[count + 1];
        for (int k = 0; k < count; k++) {
            below[k + 1] = below[k] + probabilities[k];
            above[count - k - 1] = above[count - k] + probabilities[count - k - 1];
        }
        cuts = Vectors.of(count - 1, k -> score(below[k + 1], above[k + 1]));
        middles = Vectors.of(count, k -> score(below[k] + probabilities[k] / 2, above[k + 1] + probabilities[k] / 2));
    }

    /** Equal values are merged, and those without probability left out. */
    static Discrete of(double[] values, double[] masses) {
        SortedMap<Double, Double> merged = new TreeMap<>();
        for (int k = 0; k < values.length; k++) {
            if (masses[k] > 0) {
                merged.merge(values[k] + 0.0, masses[k], Double::sum);
            }
        }
        return new Discrete(merged);
    }

    /** The table of a marginal that has only separate values. */
    static Optional<Discrete> tableOf(Marginal marginal) {
        return marginal instanceof Poisson poisson
                ? Optional.of(poisson.table())
                : marginal instanceof Discrete discrete ? Optional.of(discrete) : Optional.empty();
    }

    private static double score(double below, double above) {
        return below < above ? StandardNormal.quantile(below) : 0.0 - StandardNormal.quantile(above);
    }

    double[] values() {
        return values;
    }

    double[] probabilities() {
        return probabilities;
    }

    /** The score of the probability of the values below x. */
    double scoreBelow(double x) {
        return end(firstAtLeast(values, x));
    }

    /** That of the values up to and with x. */
    double scoreUpTo(double x) {
        return end(firstAtLeast(values, Math.nextUp(x)));
    }

    /** The score below which so many values lie. */
    double end(int count) {
        return count == 0
                ? Double.NEGATIVE_INFINITY
                : count == values.length ? Double.POSITIVE_INFINITY : cuts[count - 1];
    }

    static int firstAtLeast(double[] ascending, double x) {
        int low = 0;
        int high = ascending.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (ascending[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public double fromStandard(double z) {
        return Double.isNaN(z) ? z : values[firstAtLeast(cuts, z)];
    }

    @Override
    public double toStandard(double x) {
        int k = firstAtLeast(values, x);
        return Double.isNaN(x) ? x : k < values.length && values[k] == x ? middles[k] : end(k);
    }

    @Override
    public double mean() {
        return Vectors.dot(values, probabilities);
    }

    @Override
    public double std() {
        double mean = mean();
        return Math.sqrt(Vectors.dot(Vectors.of(values.length, k -> Math.pow(values[k] - mean, 2)), probabilities));
    }

    @Override
    public double lower() {
        return values[0];
    }

    @Override
    public double upper() {
        return values[values.length - 1];
    }

    @Override
    public double[] cuts() {
        return cuts;
    }

    @Override
    public boolean discrete() {
        return true;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Discrete that
                && Arrays.equals(values, that.values)
                && Arrays.equals(probabilities, that.probabilities);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(values) + Arrays.hashCode(probabilities);
    }

    @Override
    public String toString() {
        return "Discrete[" + Arrays.toString(values) + ", " + Arrays.toString(probabilities) + "]";
    }
}
