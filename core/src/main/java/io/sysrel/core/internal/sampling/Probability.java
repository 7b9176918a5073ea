package io.sysrel.core.internal.sampling;

/**
 * An estimate of an event's probability.
 *
 * @param value zero where the event was not found
 * @param bound where the event was not found, what its probability must be under; otherwise zero
 * @param samples of the event, with weights that add up to the value
 */
public record Probability(double value, double cov, double bound, Weighted samples) {

    /** The probability of the part of the event where the margin has a value. */
    public double defined() {
        return undefined() == 0
                ? value
                : samples.where(s -> !Double.isNaN(samples.values()[s])).total();
    }

    /** The probability of the part of the event where the margin is undefined. */
    public double undefined() {
        return samples.where(s -> Double.isNaN(samples.values()[s])).total();
    }
}
