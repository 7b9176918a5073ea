package io.sysrel.core.internal.math.rareevent;

import java.util.List;

/**
 * An estimate of an event's probability.
 *
 * @param value zero where the event was not found
 * @param cov its coefficient of variation
 * @param bound where the event was not found, what its probability must be under; otherwise zero
 * @param sample of the event, with weights that add up to the value
 */
public record EventProbability(double value, double cov, double bound, WeightedSample sample) {

    public static EventProbability notFound(double bound) {
        return new EventProbability(0, 0, bound, WeightedSample.NONE);
    }

    /** The same given a wider event. Both were sampled, so the ratio may have to be held to one. */
    EventProbability over(double divisor) {
        double factor = 1 / Math.max(divisor, value);
        return divisor == 1
                ? this
                : new EventProbability(
                        value * factor, cov, Math.min(1, bound * factor), WeightedSample.join(List.of(sample), factor));
    }

    /** The probability of the part of the event where the margin has a value. */
    public double defined() {
        return undefined() == 0
                ? value
                : sample.judged(judgement -> judgement != Judgement.UNDEFINED).total();
    }

    /** The probability of the part of the event where the margin is undefined. */
    public double undefined() {
        return sample.judged(Judgement.UNDEFINED::equals).total();
    }
}
