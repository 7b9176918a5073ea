package io.sysrel.core.internal.sampling;

import java.util.ArrayList;
import java.util.List;

/** The running sums of an importance sampling estimate, and as many of its samples as memory allows. */
final class Tally {

    /** Sampling stops here whatever its precision: some minutes of work. */
    static final long MOST_SAMPLES = 100_000_000;

    private final int capacity;
    private final List<Weighted> kept = new ArrayList<>();
    private int keptCount;
    private double keptSum;
    private long count;
    private long failures;
    private double sum;
    private double sumOfSquares;

    Tally(int dimension) {
        capacity = capacity(dimension);
    }

    /** How many samples are kept: 30 MB at most. */
    static int capacity(int dimension) {
        return Math.min(60_000, 4_000_000 / (dimension + 1));
    }

    /** Adds the failed ones of some samples. */
    void add(Weighted failed, int drawn) {
        count += drawn;
        failures += failed.size();
        for (double weight : failed.weights()) {
            sum += weight;
            sumOfSquares += weight * weight;
        }
        if (keptCount < capacity) {
            kept.add(failed);
            keptCount += failed.size();
            keptSum = sum;
        }
    }

    long count() {
        return count;
    }

    Probability estimate() {
        if (sum == 0) {
            return new Probability(0, 0, RareEvent.FLOOR, Weighted.NONE);
        }
        // Where every sample fails the weights only add noise, and the rule of three says what may be left.
        double value = failures == count ? 1 : Math.min(1, sum / count);
        double cov = failures == count ? 1.5 / count : Math.sqrt(Math.max(0, sumOfSquares / sum / sum - 1.0 / count));
        return new Probability(value, cov, 0, Weighted.join(kept, value / keptSum));
    }
}
