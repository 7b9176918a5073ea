package io.sysrel.core.internal.sampling;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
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
    /** A branch is followed down to this share of the whole event's probability. */
    private static final double BRANCH_FLOOR = 1e-4;

    private static final int CHAIN_LENGTH = 5;
    /** About one in this many samples of the last level is independent. */
    private static final double INDEPENDENCE = 0.25;
    /** A sample with this many times the average weight lies where the mixture is too thin. */
    private static final double UNCOVERED = 30;

    /** How hard to look: samples per level, rounds of adaptation, and blocks of samples per round. */
    public enum Effort {
        QUICK(640, 1, 4),
        THOROUGH(2560, 3, 16);

        private final int samples;
        private final int rounds;
        private final int blocks;

        Effort(int samples, int rounds, int blocks) {
            this.samples = samples;
            this.rounds = rounds;
            this.blocks = blocks;
        }
    }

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
        subset = new SubsetSimulation(effort.samples, CHAIN_LENGTH, FLOOR).run(event.margin(), seed.and("whole"));
    }

    /** Samples until the coefficient of variation is at most {@code cov}, or {@link Tally#MOST_SAMPLES} are spent. */
    public static Probability estimate(Event event, Effort effort, double cov, Seed seed) {
        return estimate(event, effort, tally -> tally.cov() <= cov, Tally.MOST_SAMPLES, seed);
    }

    /** Samples until the estimate is good enough, or {@code most} samples are spent. */
    public static Probability estimate(
            Event event, Effort effort, Predicate<Probability> enough, long most, Seed seed) {
        return new RareEvent(event, effort, seed).estimate(enough, most);
    }

    private Probability estimate(Predicate<Probability> enough, long most) {
        List<Mixture.Lump> lumps = search();
        if (effort == Effort.THOROUGH) {
            lumps.addAll(scout(lumps));
        }
        if (lumps.isEmpty()) {
            // A margin of no variables has no levels to descend, and one look settles it.
            return new Probability(0, 0, dimension == 0 ? FLOOR : Math.max(FLOOR, subset.probability()), Weighted.NONE);
        }
        Mixture mixture = new Mixture(dimension, lumps);
        for (int round = 0; round < effort.rounds; round++) {
            Tally trial = new Tally(dimension);
            draw(trial, mixture, effort.blocks, seed.and("adapt").and(round));
            mixture =
                    mixture.adapt(trial.estimate().samples(), seed.and("assign").and(round));
        }
        Tally tally = new Tally(dimension);
        draw(tally, mixture, effort.blocks * effort.rounds, seed.and("first"));
        Probability estimate = tally.estimate();
        if (subsetIsBetter(estimate, tally.count())) {
            return repeatSubset(enough, most);
        }
        while (estimate.value() > 0 && !enough.test(estimate) && tally.count() < most) {
            draw(
                    tally,
                    mixture,
                    (int) Math.min(1024, Math.max(effort.blocks, tally.count() / Parallel.BLOCK / 4)),
                    seed.and(tally.count()));
            estimate = tally.estimate();
        }
        return estimate.value() < FLOOR ? new Probability(0, 0, FLOOR, Weighted.NONE) : estimate;
    }

    private List<Mixture.Lump> search() {
        List<Mixture.Lump> lumps = new ArrayList<>();
        SubsetSimulation search =
                new SubsetSimulation(effort.samples, CHAIN_LENGTH, Math.max(FLOOR, BRANCH_FLOOR * subset.pf()));
        Parallel.map(
                        event.branches().size(),
                        b -> lumps(
                                event.branches().get(b),
                                search.run(
                                        event.branches().get(b),
                                        seed.and("branch").and(b))))
                .forEach(lumps::addAll);
        if (lumps.isEmpty()) {
            lumps.addAll(lumps(event.margin(), subset));
        }
        return lumps;
    }

    private List<Mixture.Lump> lumps(Margin margin, SubsetSimulation.Outcome outcome) {
        int[] positions = Arrays.stream(margin.variables())
                .map(label -> Arrays.binarySearch(event.margin().variables(), label))
                .toArray();
        return outcome.reached() ? Mixture.lumps(outcome.last(), INDEPENDENCE, positions) : List.of();
    }

    /** Lumps that the search missed. Their probability is a guess, which adaptation then corrects. */
    private List<Mixture.Lump> scout(List<Mixture.Lump> known) {
        double total = known.stream().mapToDouble(Mixture.Lump::probability).sum();
        Weighted found = Scouts.search(
                event.margin(),
                hits -> {
                    if (known.isEmpty()) {
                        return hits;
                    }
                    double[] weights = new Mixture(dimension, known).weightsUnderLumps(hits.points());
                    return hits.where(s -> weights[s] > UNCOVERED * total);
                },
                seed.and("scouts"));
        if (found.size() == 0) {
            return List.of();
        }
        double guess = known.isEmpty()
                ? Math.max(FLOOR, Math.exp(-Math.pow(Vectors.norm(found.mean()), 2) / 2) / 10)
                : total / 5;
        return Mixture.lumps(
                Weighted.join(List.of(found), guess / found.total()),
                INDEPENDENCE / 2,
                IntStream.range(0, dimension).toArray());
    }

    private void draw(Tally tally, Mixture mixture, int blocks, Seed stream) {
        // A few blocks at a time, so that samples which will not be kept do not pile up in memory.
        for (int done = 0; done < blocks; done += 32) {
            int first = done;
            Parallel.map(Math.min(32, blocks - done), b -> mixture.sample(event.verdict(), stream.and(first + b)))
                    .forEach(failed -> tally.add(failed, Parallel.BLOCK));
        }
    }

    /** Whether the mixture misses probability that subset simulation saw, or needs far more samples for the same answer. */
    private boolean subsetIsBetter(Probability sampled, long count) {
        if (!subset.reached()) {
            return false;
        }
        double gap = Math.log(subset.pf() / sampled.value());
        double noise = Math.hypot(subset.cov(), sampled.cov());
        boolean slower = sampled.cov() * sampled.cov() * count > subset.cov() * subset.cov() * subset.evaluations();
        return gap > 0.3 + 4 * noise || (gap > -3 * noise && slower && sampled.cov() > 0.03);
    }

    private Probability repeatSubset(Predicate<Probability> enough, long most) {
        // Large levels keep the bias, which falls as one over their size, well below the noise.
        SubsetSimulation simulation = new SubsetSimulation(8 * effort.samples, CHAIN_LENGTH, FLOOR);
        List<Weighted> kept = new ArrayList<>();
        double sum = 0;
        double variance = 0;
        long spent = 0;
        for (int runs = 1; ; runs++) {
            SubsetSimulation.Outcome outcome =
                    simulation.run(event.margin(), seed.and("repeat").and(runs));
            sum += outcome.pf();
            variance += Math.pow(outcome.pf() * outcome.cov(), 2);
            spent += outcome.evaluations();
            if (outcome.reached() && kept.size() < 16) {
                Weighted last = outcome.last().thinned(Tally.capacity(dimension) / 16);
                kept.add(new Weighted(
                        last.points(), last.weights(), event.verdict().at(last.points())));
            }
            if (sum == 0) {
                return new Probability(0, 0, Math.max(outcome.probability(), subset.pf()), Weighted.NONE);
            }
            Weighted samples = Weighted.join(
                    kept,
                    sum / runs / kept.stream().mapToDouble(Weighted::total).sum());
            Probability estimate = new Probability(sum / runs, Math.sqrt(variance) / sum, 0, samples);
            if (enough.test(estimate) || spent >= most) {
                return estimate;
            }
        }
    }
}
