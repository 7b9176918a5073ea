package io.sysrel.core.internal.math.fitting;

import io.sysrel.core.internal.math.probability.StandardNormal;
import java.util.function.DoubleUnaryOperator;

/**
 * How well the members of a family explain a sample. An exact value counts by its density and a censored one by the
 * probability of its side, each given that it lies in the range that could have been recorded.
 */
final class Likelihood {
    private final Sample sample;
    private final Coordinates coordinates;
    private final double size;
    private final boolean complete;

    Likelihood(Family family, Held held, Sample sample) {
        this.sample = sample;
        coordinates = new Coordinates(family, held, sample);
        size = sample.size();
        complete = sample.complete();
    }

    Coordinates coordinates() {
        return coordinates;
    }

    /** Its logarithm, for each observation. */
    double meanLog(double[] point) {
        return log(point, 0) / size;
    }

    /**
     * The logarithm of the posterior density, but for a constant. The prior is weighted by the probability of the recorded
     * range: any number of members explain the values as the far tail of something never seen, and would outweigh the rest.
     */
    double logPosterior(double[] point) {
        double log = log(point, 1);
        return Double.isFinite(log) ? log + coordinates.logPrior(point, coordinates.member(point)) : log;
    }

    private double log(double[] point, int recordedInPrior) {
        try {
            Member member = coordinates.member(point);
            DoubleUnaryOperator density = member.logDensity();
            DoubleUnaryOperator score = complete ? x -> x : member.scoreUpTo();
            double from = score.applyAsDouble(Math.nextDown(sample.from()));
            double to = score.applyAsDouble(sample.to());
            double sum = (recordedInPrior - size) * StandardNormal.logBetween(from, to);
            for (Sample.Observation one : sample.observations()) {
                sum += one.count()
                        * (one.side() == 0
                                ? density.applyAsDouble(one.value())
                                : one.side() > 0
                                        ? StandardNormal.logBetween(score.applyAsDouble(one.value()), to)
                                        : StandardNormal.logBetween(
                                                from, score.applyAsDouble(Math.nextDown(one.value()))));
            }
            return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
        } catch (IllegalArgumentException beyondTheFamily) {
            return Double.NEGATIVE_INFINITY;
        }
    }
}
