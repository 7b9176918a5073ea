package io.sysrel.core.internal.math.rareevent;

/**
 * An estimate of an event's probability.
 *
 * @param value zero where the event was not found
 * @param cov its coefficient of variation
 * @param bound where the event was not found, what its probability must be under; otherwise zero
 * @param sample of the event, with weights that add up to the value
 */
public record EventProbability(double value, double cov, double bound, WeightedSample sample) {

    static EventProbability notFound(double bound) {
        return new EventProbability(0, 0, bound, WeightedSample.NONE);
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
