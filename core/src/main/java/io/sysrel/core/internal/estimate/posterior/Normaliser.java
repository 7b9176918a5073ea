package io.sysrel.core.internal.estimate.posterior;

import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import java.util.stream.IntStream;

/**
 * The probability of the observations on the surrogates' medians, by which every other is divided.
 *
 * @param sample of the inputs given the observations, as complete points; none if the observations were not found possible
 */
public record Normaliser(double probability, double cov, WeightedSample sample) {
    /** That of a problem with no observations. */
    static final Normaliser NONE = new Normaliser(1, 0, WeightedSample.NONE);

    /** Many precise measurements are very unlikely, however well they fit. The squares of smaller weights would underflow. */
    public static final double FLOOR = 1e-120;

    /** Enough for a posterior's 5% quantiles to a hundredth or two of its spread. */
    private static final int POINTS = 20_000;

    /** Evidence that a step of so many standard deviations mostly leaves is an equality but for round-off, and no chain moves within it. */
    private static final double THINNEST = 2e-5;

    /** Samples until the coefficient of variation is at most so much. */
    public static Normaliser of(Posterior evidence, double cov) {
        Event event = evidence.system().failure();
        Seed seed = evidence.analysis().seed("evidence");
        EventProbability found = RareEvent.estimate(
                event,
                Effort.THOROUGH,
                soFar -> soFar.cov() <= cov,
                Math.min(RareEvent.MOST_SAMPLES, (long) (1000 / (cov * cov))),
                seed);
        WeightedSample sample = found.sample().judged(Judgement.FAILED::equals).thinned(POINTS);
        WeightedSample few = sample.thinned(Parallel.BLOCK);
        double[] moved = event.margin().at(Rows.of(few.size(), s -> {
            double[] point = few.points().get(s).clone();
            Vectors.add(point, THINNEST, seed.and("thin").and(s).normals(point.length), point.length);
            return point;
        }));
        if (2 * few.where(s -> moved[s] > 0).total() > few.total()) {
            return new Normaliser(0, 0, WeightedSample.NONE);
        }
        return new Normaliser(
                found.defined(),
                found.cov(),
                sample.completed(event.margin(), evidence.quantities().width(), seed.and("rest")));
    }

    /** What an event's probability is divided by. */
    public double divisor() {
        return probability > 0 ? probability : 1;
    }

    /** How far from the medians the inputs lie, in standard deviations, along the direction in which that is furthest. */
    public double offset(int inputs) {
        WeightedSample own = sample.project(IntStream.range(0, inputs).toArray());
        double[] mean = own.mean();
        double[][] moments = own.covariance();
        IntStream.range(0, inputs).forEach(i -> Vectors.add(moments[i], mean[i], mean, inputs));
        return Math.sqrt(Algebra.principalAxes(moments).get(0).variance());
    }
}
