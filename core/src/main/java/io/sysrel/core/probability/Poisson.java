package io.sysrel.core.probability;

import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.probability.TailScores;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** The number of events that come independently at a constant rate. */
final class Poisson implements Marginal, Stratified, Untabulated {
    /** The table leaves out values whose probability has a logarithm below this, where doubles end. */
    private static final double LOG_NEGLIGIBLE = -700;

    private final double mean;

    // Threads may race to fill it: they compute the same table, and its final fields publish it safely.
    private @Nullable Discrete table;

    Poisson(double mean) {
        this.mean = mean;
    }

    Discrete table() {
        Discrete known = table;
        if (known == null) {
            SortedMap<Double, Double> masses = new TreeMap<>();
            for (int step = -1; step <= 1; step += 2) {
                for (int k = (int) mean + Math.max(0, step); k >= 0 && logMass(k) > LOG_NEGLIGIBLE; k += step) {
                    masses.put((double) k, Math.exp(logMass(k)));
                }
            }
            known = new Discrete(masses);
            table = known;
        }
        return known;
    }

    private double logMass(int k) {
        return k * Math.log(mean) - mean - LogGamma.value(k + 1.0);
    }

    /** At most k events have come exactly if the time of event k + 1, which follows a gamma law, lies beyond the mean. */
    private double scoreUpTo(double k) {
        return -TailScores.gamma(k + 1, Math.log(mean));
    }

    /** Walks from the Cornish-Fisher approximation, which is a step or two off. */
    @Override
    public double exactly(double z) {
        if (!Double.isFinite(z)) {
            return fromStandard(z);
        }
        double k = Math.max(0, Math.rint(mean + Math.sqrt(mean) * z + (z > 0 ? (z * z - 1) / 6 : 0)));
        while (scoreUpTo(k) < z) {
            k++;
        }
        while (k > 0 && scoreUpTo(k - 1) >= z) {
            k--;
        }
        return k;
    }

    @Override
    public double fromStandard(double z) {
        return table().fromStandard(z);
    }

    @Override
    public double toStandard(double x) {
        return table().toStandard(x);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double std() {
        return Math.sqrt(mean);
    }

    @Override
    public double lower() {
        return 0;
    }

    @Override
    public double upper() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] cuts() {
        return table().cuts();
    }

    @Override
    public boolean discrete() {
        return true;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Poisson that && Double.compare(mean, that.mean) == 0;
    }

    @Override
    public int hashCode() {
        return Double.hashCode(mean);
    }

    @Override
    public String toString() {
        return "Poisson[mean=" + mean + "]";
    }
}
