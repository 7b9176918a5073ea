package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Seed;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The mean of independent subset simulations, for an event that importance sampling fits badly.
 *
 * @param found its probability by the search that found it
 */
record RepeatedSubset(Event event, Effort effort, Seed seed, double found) {
    /** Repeats use levels this many times larger. Their bias falls as one over the size, to well below the noise. */
    private static final int REPEAT_SIZE = 8;

    /** The sample that is kept comes from this many repeats. If none of so many finds the event, only a bound is given. */
    private static final int REPEATS_KEPT = 16;

    /** Repeats until the estimate is good enough, or {@code most} samples are spent. */
    EventProbability estimate(Predicate<EventProbability> enough, long most) {
        SubsetSimulation simulation = new SubsetSimulation(
                REPEAT_SIZE * effort.samplesPerLevel,
                SubsetSimulation.USUAL_CHAIN_LENGTH,
                event.floor(),
                event.narrow());
        List<WeightedSample> kept = new ArrayList<>();
        double sum = 0;
        double squares = 0;
        double variance = 0;
        long spent = 0;
        for (int runs = 1; ; runs++) {
            SubsetSimulation.Outcome outcome =
                    simulation.run(event.margin(), seed.and("repeat").and(runs));
            sum += outcome.pf();
            squares += outcome.pf() * outcome.pf();
            variance += Math.pow(outcome.pf() * outcome.cov(), 2);
            spent += outcome.evaluations();
            if (outcome.reached() && kept.size() < REPEATS_KEPT) {
                WeightedSample last = outcome.last()
                        .thinned(ImportanceSums.capacity(event.margin().dimension()) / REPEATS_KEPT);
                kept.add(new WeightedSample(last.points(), last.weights(), event.judgementsAt(last.points())));
            }
            if (sum == 0) {
                // The event has been found once, so a repeat that misses it only counts as a zero in the average.
                if (spent >= most || runs >= REPEATS_KEPT) {
                    return EventProbability.notFound(Math.max(outcome.probability(), found));
                }
                continue;
            }
            WeightedSample sample = WeightedSample.join(
                    kept,
                    sum
                            / runs
                            / kept.stream().mapToDouble(WeightedSample::total).sum());
            // A repeat cannot tell of a region that it missed, but their scatter does.
            double scatter = runs == 1 ? 0 : (runs * squares - sum * sum) / (runs - 1);
            EventProbability estimate =
                    new EventProbability(sum / runs, Math.sqrt(Math.max(variance, scatter)) / sum, 0, sample);
            if (enough.test(estimate) || spent >= most) {
                return estimate;
            }
        }
    }
}
