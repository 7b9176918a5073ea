package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.DefensiveMixture.Component;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Estimates the probability of an event. Subset simulation finds it, branch by branch; a mixture is fitted to what was
 * found; importance sampling from the mixture gives the estimate, from independent samples and so with a true
 * coefficient of variation. Where the mixture does worse than subset simulation, independent repeats of that take over.
 */
public final class RareEvent {
    /** Nothing less likely is looked for. */
    public static final double FLOOR = 1e-20;

    /** Sampling stops here whatever its precision: some minutes of work. */
    public static final long MOST_SAMPLES = 100_000_000;

    /** The relative variance of one sample that a rough figure allows for. A mixture that fits has about five. */
    private static final double WORST_VARIANCE = 100;

    /** A branch is followed down to this share of the whole event's probability. */
    private static final double BRANCH_FLOOR = 1e-4;

    /** A point with this many times the average weight lies where the mixture is too thin. */
    private static final double UNCOVERED = 30;

    /** A mode that the wide search finds starts at the known probability over this: enough to be sampled and refitted. */
    private static final double NEW_MODE_DIVISOR = 5;

    /** With no known mode, Phi(-b) is guessed as exp(-b^2/2) over this, which is b sqrt(2 pi) at b = 4. */
    private static final double MILLS_DIVISOR = 10;

    /** Blocks are drawn this many at a time, so that points which will not be kept do not pile up in memory. */
    private static final int BLOCKS_AT_A_TIME = 32;

    /** Between two tests of its precision a sample grows by a quarter, and by at most this many blocks. */
    private static final int MOST_BLOCKS_UNTESTED = 1024;

    /** The mixture has lost a mode if its logarithm is this far, plus four standard errors, below subset simulation's. */
    private static final double LOST_MODE_GAP = 0.3;

    /** A mixture that is this precise after its first draw is good enough, even where subset simulation is quicker. */
    private static final double GOOD_FIRST_COV = 0.03;

    /** The mixture of a narrow event is adapted while that gains so much, until a sample is worth this share of a perfect one. */
    private static final double GAIN = 1.2;

    private static final double GOOD_FIT = 0.1;
    private static final int MOST_ADAPTATIONS = 15;
    private static final int CURVED_ADAPTATIONS = 4;

    /** Beyond this, the chains in a sliver have all come from a few, and may be off by many times their own error. */
    private static final double MIXING_COV = 0.3;

    /** Gives 32 parts at most. */
    private static final int FIRST_CUTS = 5;

    private final Event event;
    private final Effort effort;
    private final Seed seed;
    private final int dimension;
    private final SubsetSimulation.Outcome subset;

    private RareEvent(Event event, Effort effort, Seed seed) {
        this.event = event;
        this.effort = effort;
        this.seed = seed;
        dimension = event.margin().dimension();
        subset = simulation(effort.samplesPerLevel, event.floor()).run(event.margin(), seed.and("whole"));
    }

    /** Samples until the coefficient of variation is at most {@code cov}, or {@link #MOST_SAMPLES} are spent. */
    public static EventProbability estimate(Event event, Effort effort, double cov, Seed seed) {
        return estimate(event, effort, soFar -> soFar.cov() <= cov, MOST_SAMPLES, seed);
    }

    /** The same for a figure that only steers or bounds, and is not worth long work. Its coefficient of variation may be missed. */
    public static EventProbability roughly(Event event, Effort effort, Seed seed) {
        double cov = effort.roughCov;
        return estimate(event, effort, soFar -> soFar.cov() <= cov, (long) (WORST_VARIANCE / (cov * cov)), seed);
    }

    /** Samples until the estimate is good enough, or {@code most} samples are spent. */
    public static EventProbability estimate(
            Event event, Effort effort, Predicate<EventProbability> enough, long most, Seed seed) {
        return new RareEvent(event, effort, seed)
                .estimate(soFar -> enough.test(soFar.over(event.divisor())), most)
                .over(event.divisor());
    }

    private EventProbability estimate(Predicate<EventProbability> enough, long most) {
        List<Component> components = searchBranches();
        if (effort == Effort.THOROUGH) {
            components.addAll(searchWidely(components));
        }
        if (components.isEmpty()) {
            // A margin of no variables has no levels to descend, and one look settles it.
            return EventProbability.notFound(
                    dimension == 0 ? event.floor() : Math.max(event.floor(), subset.probability()));
        }
        DefensiveMixture mixture = adapted(new DefensiveMixture(dimension, components, event.narrow()));
        ImportanceSums sums = new ImportanceSums(dimension, event.floor());
        draw(sums, mixture, effort.blocksPerAdaptation * effort.adaptations, seed.and("first"));
        EventProbability estimate = sums.estimate();
        if (subsetIsBetter(estimate, sums.count())) {
            return new RepeatedSubset(event, effort, seed, subset.pf()).estimate(enough, most);
        }
        while (estimate.value() > 0 && !enough.test(estimate) && sums.count() < most) {
            long quarter = sums.count() / Parallel.BLOCK / 4;
            int blocks = (int) Math.min(MOST_BLOCKS_UNTESTED, Math.max(effort.blocksPerAdaptation, quarter));
            draw(sums, mixture, blocks, seed.and(sums.count()));
            estimate = sums.estimate();
        }
        return estimate.value() < event.floor() ? EventProbability.notFound(event.floor()) : estimate;
    }

    private SubsetSimulation simulation(int samples, double floor) {
        return new SubsetSimulation(samples, SubsetSimulation.USUAL_CHAIN_LENGTH, floor, event.narrow());
    }

    private List<Component> searchBranches() {
        List<Component> components = new ArrayList<>();
        SubsetSimulation search =
                simulation(effort.samplesPerLevel, Math.max(event.floor(), BRANCH_FLOOR * subset.pf()));
        Parallel.map(event.branches().size(), b -> {
                    Margin branch = event.branches().get(b);
                    return components(
                            branch, search.run(branch, seed.and("branch").and(b)));
                })
                .forEach(components::addAll);
        if (components.isEmpty()) {
            components.addAll(components(event.margin(), subset));
        }
        List<Event.Slice> slices = event.slices().stream()
                .filter(slice -> slice.ceiling() > search.floor())
                .toList();
        Parallel.map(slices.size(), k -> {
                    Margin slice = slices.get(k).margin();
                    return components(slice, search.run(slice, seed.and("slice").and(k)));
                })
                .forEach(found -> found.forEach(component -> components.add(component.sliced(true))));
        return components;
    }

    private List<Component> components(Margin margin, SubsetSimulation.Outcome outcome) {
        int[] positions = Arrays.stream(margin.variables())
                .map(label -> Arrays.binarySearch(event.margin().variables(), label))
                .toArray();
        if (!outcome.reached()) {
            return List.of();
        }
        return Slivers.of(outcome.last(), event.narrow() ? FIRST_CUTS : 0).stream()
                .flatMap(part -> Component.fit(part, SubsetSimulation.INDEPENDENT_SHARE, positions).stream())
                .toList();
    }

    /** Modes that subset simulation missed. Their probability is a guess, which adaptation then corrects. */
    private List<Component> searchWidely(List<Component> known) {
        double total = known.stream().mapToDouble(Component::probability).sum();
        WeightedSample found = WideSearch.run(
                event.margin(),
                hits -> {
                    if (known.isEmpty()) {
                        return hits;
                    }
                    double[] weights = new DefensiveMixture(dimension, known, event.narrow())
                            .weightsUnderComponents(hits.points());
                    return hits.where(s -> weights[s] > UNCOVERED * total);
                },
                seed.and("scouts"));
        if (found.size() == 0) {
            return List.of();
        }
        double guess = known.isEmpty()
                ? Math.max(event.floor(), Math.exp(-Math.pow(Vectors.norm(found.mean()), 2) / 2) / MILLS_DIVISOR)
                : total / NEW_MODE_DIVISOR;
        // These chains are longer than those of a level, so fewer of their states are independent.
        return Component.fit(
                WeightedSample.join(List.of(found), guess / found.total()),
                SubsetSimulation.INDEPENDENT_SHARE / 2,
                IntStream.range(0, dimension).toArray());
    }

    private DefensiveMixture adapted(DefensiveMixture first) {
        DefensiveMixture mixture = first;
        double best = 0;
        int rounds = effort.adaptations;
        for (int round = 0; round < rounds; round++) {
            ImportanceSums trial = new ImportanceSums(dimension, event.floor());
            draw(trial, mixture, effort.blocksPerAdaptation, seed.and("adapt").and(round));
            WeightedSample hits = trial.estimate().sample();
            mixture = mixture.adapt(hits, seed.and("assign").and(round));
            // Chains mix slowly in a sliver, so what they found is only a start.
            if (event.narrow()
                    && hits.effectiveSize() > GAIN * best
                    && hits.effectiveSize() < GOOD_FIT * trial.count()) {
                rounds = Math.min(MOST_ADAPTATIONS, Math.max(rounds, round + 3));
            }
            // Along a curved sliver the parts reach a little further in each round, and what they still lack does not
            // show.
            if (mixture.curved()) {
                rounds = Math.max(rounds, CURVED_ADAPTATIONS * effort.adaptations);
            }
            best = Math.max(best, hits.effectiveSize());
        }
        return mixture;
    }

    private void draw(ImportanceSums sums, DefensiveMixture mixture, int blocks, Seed stream) {
        for (int done = 0; done < blocks; done += BLOCKS_AT_A_TIME) {
            int first = done;
            Parallel.map(Math.min(BLOCKS_AT_A_TIME, blocks - done), b -> mixture.sample(event, stream.and(first + b)))
                    .forEach(hits -> sums.add(hits, Parallel.BLOCK));
        }
    }

    /** Whether the mixture misses probability that subset simulation saw, or needs more samples for the same answer. */
    private boolean subsetIsBetter(EventProbability sampled, long count) {
        if (!subset.reached() || (event.narrow() && subset.cov() > MIXING_COV)) {
            return false;
        }
        double gap = Math.log(subset.pf() / sampled.value());
        double standardError = Math.hypot(subset.cov(), sampled.cov());
        boolean mixtureLostAMode = gap > LOST_MODE_GAP + 4 * standardError;
        // It may well have passed over a slice that holds less than its own error.
        boolean subsetFoundAll = event.slices().isEmpty() && gap > -3 * standardError;
        boolean slower = sampled.cov() * sampled.cov() * count > subset.cov() * subset.cov() * subset.evaluations();
        return mixtureLostAMode || (subsetFoundAll && slower && sampled.cov() > GOOD_FIRST_COV);
    }
}
