package io.sysrel.core.internal.math.rareevent;

import java.util.ArrayList;
import java.util.List;

/** The running sums of an importance sampling estimate, and as many of its samples as memory allows. */
final class ImportanceSums {

    /** A sample is kept up to this many points, which is plenty for diagnostics, and this many numbers, about 30 MB. */
    private static final int MOST_POINTS = 60_000;

    private static final int MOST_NUMBERS = 4_000_000;

    /** If all of n points fail, up to 3/n may be safe at 95% confidence: two standard errors of this over n. */
    private static final double RULE_OF_THREE = 1.5;

    private final int capacity;
    private final double floor;
    private final List<WeightedSample> kept = new ArrayList<>();
    private int keptCount;
    private double keptSum;
    private long count;
    private long failures;
    private double sum;
    private double sumOfSquares;

    ImportanceSums(int dimension, double floor) {
        this.floor = floor;
        capacity = capacity(dimension);
    }

    /** How many samples are kept. */
    static int capacity(int dimension) {
        return Math.min(MOST_POINTS, MOST_NUMBERS / (dimension + 1));
    }

    /** Adds the failed ones of some samples. */
    void add(WeightedSample failed, int drawn) {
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

    EventProbability estimate() {
        if (sum == 0) {
            return EventProbability.notFound(floor);
        }
        // Where every sample fails the weights only add noise to a probability of one.
        double value = failures == count ? 1 : Math.min(1, sum / count);
        double cov = failures == count
                ? RULE_OF_THREE / count
                : Math.sqrt(Math.max(0, sumOfSquares / sum / sum - 1.0 / count));
        return new EventProbability(value, cov, 0, WeightedSample.join(kept, value / keptSum));
    }
}
