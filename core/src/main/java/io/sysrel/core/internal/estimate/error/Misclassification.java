package io.sysrel.core.internal.estimate.error;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.estimate.posterior.JointPrediction;
import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantities;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Event;
import io.sysrel.core.internal.math.rareevent.EventProbability;
import io.sysrel.core.internal.math.rareevent.Judgement;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The expected probability that the surrogates put on the wrong side of the system's boundary.
 *
 * <p>Each learned quantity gets a standard normal variable that sets its error, and the sampler explores those together
 * with the inputs. So it also finds places where failure is not predicted but is plausible, for any system formula.
 */
public final class Misclassification {
    /** One misclassified point is wanted for so many samples of a level. That gives the error to about 11%, or 6% if thorough. */
    private static final int SAMPLES_PER_WANTED = 8;

    /** Sampling ends after this many points for each one wanted, however few were met. */
    private static final long POINTS_PER_WANTED = 750;

    /** The relative error that is reported where Pf is zero and the misclassified probability is not. */
    private static final double GREATEST_ERROR = 1000;

    /** No number of runs gives a noise's size to better than 5%, as these degrees of freedom would: it need be neither normal nor even. */
    private static final double MOST_FREEDOM = 200;

    private final Posterior posterior;
    private final Subsystem system;
    private final Margin margin;
    private final EventProbability possible;
    private final Seed seed;
    private @Nullable Blamed blamed;
    private @Nullable ErrorBudget budget;

    /** Some misclassified points, with the predictions there. */
    private record Blamed(List<Candidate> candidates, JointPrediction prediction) {}

    public Misclassification(Posterior posterior, SystemFunction function, Effort effort, Seed seed) {
        this.posterior = posterior;
        this.seed = seed;
        system = function.whole();
        Event event = function.possibleFailure();
        margin = event.margin();
        int wanted = effort.samplesPerLevel / SAMPLES_PER_WANTED;
        double tolerance = new Goal(posterior.analysis().settings()).tolerance();
        // It is also enough to have so many failed points that half as many would be misclassified at the tolerance.
        possible = RareEvent.estimate(
                event,
                effort,
                soFar -> soFar.sample().judged(Judgement::misclassified).effectiveSize() >= wanted
                        || soFar.sample().effectiveSize() * tolerance >= wanted / 2.0,
                wanted * POINTS_PER_WANTED,
                seed);
    }

    private WeightedSample judged(Judgement judgement) {
        return possible.sample().judged(judgement::equals);
    }

    /** A sample of predicted failure, as complete points. */
    public WeightedSample failures(Seed rest) {
        return predictedFailures().completed(margin, posterior.quantities().width(), rest);
    }

    private WeightedSample predictedFailures() {
        return WeightedSample.join(List.of(judged(Judgement.FAILED), judged(Judgement.FALSE_FAILURE)), 1);
    }

    /** The probability of predicted failure. */
    public double pf() {
        return Math.min(
                1,
                judged(Judgement.FAILED).total()
                        + judged(Judgement.FALSE_FAILURE).total());
    }

    /** The coefficient of variation of {@link #pf}, which only part of the sample serves. */
    public double cov() {
        return pf() == 0 ? 0 : Math.min(1, possible.cov() * Math.sqrt(possible.value() / pf()));
    }

    /** The misclassified probability over another, such as Pf. */
    public double relativeTo(double probability) {
        double misclassified =
                possible.sample().judged(Judgement::misclassified).total();
        return misclassified == 0 ? 0 : Math.min(GREATEST_ERROR, misclassified / probability);
    }

    /** What the surrogates may do to Pf: through their latent functions, and through the size of their noise. */
    public ErrorBudget budget() {
        if (budget == null) {
            PosteriorOfPf latent = candidates().isEmpty()
                    ? new PosteriorOfPf(0, 0)
                    : PosteriorOfPf.of(posterior, system, blamed().prediction(), candidates(), seed.and("draws"));
            // Both multiply Pf, which shows on the upper side.
            double up = pf() == 0
                    ? latent.up()
                    : pf() * Math.expm1(Math.hypot(Math.log1p(latent.up() / pf()), noiseEffect(ErrorBudget.TAIL)));
            double down = Math.hypot(latent.down(), pf() * Math.expm1(-noiseEffect(1 - ErrorBudget.TAIL)));
            budget = ErrorBudget.ofSurrogates(down, up)
                    .shared(posterior.analysis().domain());
        }
        return budget;
    }

    /**
     * How far the logarithm of Pf moves if the estimated variances of the noise are this quantile of their chi-squared
     * distributions. It is about linear in a variance. By the score function, its derivative by the logarithm of that is
     * the mean of {@code (e^2 - 1) / 2} over failure, for the noise variable e.
     */
    private double noiseEffect(double quantile) {
        Quantities quantities = posterior.quantities();
        WeightedSample failures = predictedFailures();
        double change = 0;
        for (int slot : system.learned()) {
            Surrogate surrogate = quantities.get(slot).surrogate();
            if (surrogate != null && quantities.get(slot).noiseDeviation() > 0) {
                int e = Arrays.binarySearch(margin.variables(), quantities.noiseLabel(slot));
                double[] scores = Vectors.of(
                        failures.size(), s -> (Math.pow(failures.points().get(s)[e], 2) - 1) / 2);
                double freedom = 1 / (1.0 / surrogate.degreesOfFreedom() + 1 / MOST_FREEDOM);
                double ratio = freedom / ChiSquaredDistribution.of(freedom).inverseCumulativeProbability(quantile);
                change += Vectors.dot(failures.weights(), scores) * (ratio - 1);
            }
        }
        return change == 0 ? 0 : Math.min(Math.abs(change) / pf(), -Math.log(pf()));
    }

    /**
     * Misclassified points. The suspects of each are the quantities without whose error the draw would have agreed with
     * the prediction; failing that, those whose error alone makes it disagree; failing that, all.
     */
    public List<Candidate> candidates() {
        return blamed().candidates();
    }

    private Blamed blamed() {
        if (blamed == null) {
            blamed = blame(possible.sample().judged(Judgement::misclassified).thinned(Candidate.MOST));
        }
        return blamed;
    }

    private Blamed blame(WeightedSample chosen) {
        int labels = posterior.quantities().labelCount();
        Rows<Standard> points = chosen.points().map(point -> margin.complete(point, new double[labels]));
        Columns<Standard> u = points.columns(labels);
        JointPrediction prediction = system.predict(u);
        Columns<Slots> medians = prediction.medians();
        Columns<Slots> drawn = prediction.drawApart(u);
        double[] predicted = system.value(medians);
        int[] learned = system.learned();
        List<double[]> withoutEach = Arrays.stream(learned)
                .mapToObj(slot -> system.value(prediction.carried(drawn.with(slot, medians.get(slot)))))
                .toList();
        List<double[]> eachAlone = Arrays.stream(learned)
                .mapToObj(slot -> system.value(prediction.carried(medians.with(slot, drawn.get(slot)))))
                .toList();
        List<Candidate> candidates = new ArrayList<>();
        for (int s = 0; s < chosen.size(); s++) {
            int point = s;
            boolean fails = Margin.fails(predicted[s]);
            int[] suspects = Stream.of(slotsWhere(withoutEach, s, fails), slotsWhere(eachAlone, s, !fails))
                    .filter(slots -> slots.length > 0)
                    .findFirst()
                    .orElse(learned);
            candidates.add(new Candidate(
                    posterior.quantities().forMessage(points.get(s)),
                    chosen.weights()[s],
                    suspects,
                    Arrays.stream(suspects)
                            .map(slot -> (drawn.get(slot)[point] > medians.get(slot)[point]) != fails ? 1 : -1)
                            .toArray()));
        }
        return new Blamed(candidates, prediction);
    }

    /** The learned slots whose variant of the system has this sign at a point. */
    private int[] slotsWhere(List<double[]> variants, int point, boolean fails) {
        return IntStream.range(0, variants.size())
                .filter(k -> Margin.fails(variants.get(k)[point]) == fails)
                .map(k -> system.learned()[k])
                .toArray();
    }
}
