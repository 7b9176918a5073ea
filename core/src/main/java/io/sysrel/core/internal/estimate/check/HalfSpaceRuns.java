package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.math.numeric.Orthonormal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.scenario.Scenario;
import io.sysrel.core.internal.problem.scenario.Scenarios;
import io.sysrel.core.internal.problem.scenario.Stratum;
import io.sysrel.core.internal.problem.system.ArgumentSampler;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs so far out that no half-space which matters is left without one. A mechanism that does not govern at the median
 * may leave no trace in the safe domain. But it fails about a half-space, and any run in that shows it.
 *
 * <p>Both tails of every input must be reached, and 95% of all other directions. The same holds within each value of a
 * discrete input and each component of a mixture, out to what matters there.
 */
final class HalfSpaceRuns {
    /** New runs aim this much past the distance needed, so that a small change in Pf does not ask for more. */
    static final double OVERSHOOT = 0.05;

    /**
     * Runs lie at {@code sqrt(SPREAD d / ln(d + 1))} times the distance to be reached. Then about 2d of them surround it,
     * and a run's typical input is no further out than that distance. Further runs would be fewer, but crash more often.
     */
    private static final double SPREAD = 1.15;

    /** Each run is the best of so many. */
    private static final int OPTIONS = 24;

    /** The runs must go this far along a unit vector. */
    private record Need(double[] direction, double distance) {
        boolean metBy(double[] point) {
            return Vectors.dot(point, direction) >= distance;
        }
    }

    private HalfSpaceRuns() {}

    static void apply(Subject subject) {
        BlackBox box = subject.box;
        double unseen = subject.unreached / box.calls().size();
        // Many values share their runs only while one smooth function without noise explains them all.
        boolean smooth = subject.emulator.responses().stream()
                .allMatch(response -> response instanceof Response.Smooth one
                        && one.surrogate().noiseDeviation() == 0);
        for (int turn : Reach.distinctCalls(box)) {
            Call call = box.calls().get(turn);
            ArgumentSampler sampler = subject.posterior.sampler(call);
            int[] inputs = sampler.inputsOf(call.arguments()).inputs();
            // Of a scenario so rare that half of it may go unseen, one run speaks for all.
            for (Scenario scenario : Scenarios.cases(
                    subject.posterior.analysis().inputs(),
                    inputs,
                    sampler.branches(inputs, call.arguments()),
                    2 * unseen,
                    smooth ? Reach.MOST_CASES : Stratum.MOST_VALUES)) {
                BlackBox seen = box.seenBy(List.of(call), scenario, sampler);
                List<Marginal> within = seen.passed().get(0).marginals();
                int[] affected = sampler.affected(scenario, call);
                // A run that could not have come about in a scenario tells nothing of it.
                Stream<double[]> runs = subject.planned()
                        .filter(run -> IntStream.of(affected)
                                .allMatch(i -> within.get(i).lower() <= run[i]
                                        && run[i] <= within.get(i).upper()));
                subject.unknownSafe += scenario.probability()
                        * surround(subject, new Reach(seen, 0, runs), unseen / scenario.probability());
            }
            subject.unknownSafe += surround(subject, new Reach(box, turn, subject.planned()), unseen);
        }
    }

    /** Asks for the runs that one view of the black box lacks, by greedy set cover, and returns the probability beyond those that it has. */
    private static double surround(Subject subject, Reach reach, double unseen) {
        int d = reach.dimension();
        double distance = ReliabilityIndex.of(unseen);
        List<Need> tails = needs(reach, reach.axes(), distance);
        Rows<Standard> directions = d > 1 ? reach.directions() : Rows.none();
        List<Need> others = needs(reach, directions, distance);
        int allowed = (int) (Reach.LEFT_SHORT * directions.size());
        ToDoubleFunction<Need> beyond = need -> ReliabilityIndex.probabilityBeyond(reach.along(need.direction()));
        double untested = tails.stream().mapToDouble(beyond).sum()
                + (others.size() > allowed
                        ? Vectors.ranked(others.stream().mapToDouble(beyond).toArray(), others.size() - 1 - allowed)
                        : 0);
        // Once begun, it goes a little past what is allowed, so that the next estimate of Pf does not begin it again.
        int enough = others.size() > allowed ? allowed * 3 / 4 : allowed;
        double radius = distance * Math.sqrt(Math.max(1, SPREAD * d / Math.log(d + 1.0))) + OVERSHOOT;
        Random random = new Random(subject.posterior
                .analysis()
                .seed("tails")
                .and(subject.design.runs().size())
                .value());
        int before = subject.wanted.size();
        while (!tails.isEmpty() || others.size() > enough) {
            List<double[]> options = new ArrayList<>();
            for (int k = 0; k < OPTIONS; k++) {
                Collections.shuffle(tails, random);
                Collections.shuffle(others, random);
                List<Need> order = Stream.concat(tails.stream(), others.stream().limit(OPTIONS))
                        .toList();
                double[] point = shortestMeeting(order, radius);
                options.add(
                        others.isEmpty()
                                ? point
                                : Vectors.times(Math.max(radius, Vectors.norm(point)), Vectors.unit(point)));
                // In case those may crash.
                options.add(shortestMeeting(order, k * radius / OPTIONS));
            }
            Optional<double[]> best = options.stream()
                    .map(point -> Map.entry(point, met(tails, point) * (directions.size() + 1) + met(others, point)))
                    .sorted(Map.Entry.<double[], Long>comparingByValue().reversed())
                    .filter(option -> option.getValue() > 0 && subject.runnable(reach.inputsAt(option.getKey())))
                    .map(Map.Entry::getKey)
                    .findFirst();
            if (best.isEmpty() || (others.size() <= enough && met(tails, best.get()) == 0)) {
                break;
            }
            subject.ask(reach.inputsAt(best.get()));
            tails.removeIf(need -> need.metBy(best.get()));
            others.removeIf(need -> need.metBy(best.get()));
        }
        return subject.wanted.size() > before ? untested : 0;
    }

    /** The directions in which the runs fall short of a distance. */
    private static List<Need> needs(Reach reach, Rows<Standard> directions, double distance) {
        return directions.stream()
                .filter(direction -> reach.along(direction) < distance)
                .map(direction -> new Need(direction, distance))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The point nearest the origin that meets the first need, and each further one that keeps it within the radius. */
    private static double[] shortestMeeting(List<Need> needs, double radius) {
        int d = needs.get(0).direction().length;
        Orthonormal span = new Orthonormal();
        double[] point = new double[d];
        for (Need need : needs) {
            double[] free = span.residual(need.direction());
            double lacking = need.distance() + OVERSHOOT - Vectors.dot(point, need.direction());
            double step = lacking / Vectors.dot(free, free);
            if (span.size() == 0 || (lacking > 0 && Vectors.dot(point, point) + step * lacking <= radius * radius)) {
                Vectors.add(point, step, free, d);
                span.add(need.direction(), 0);
            }
        }
        return point;
    }

    private static long met(List<Need> needs, double[] point) {
        return needs.stream().filter(need -> need.metBy(point)).count();
    }
}
