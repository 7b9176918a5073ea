package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Quantities;
import io.sysrel.core.internal.estimate.posterior.Quantity;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.posterior.UpdatedSpace;
import io.sysrel.core.internal.estimate.result.Goal;
import io.sysrel.core.internal.math.numeric.Algebra;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.core.internal.math.rareevent.Cluster;
import io.sysrel.core.internal.math.rareevent.Effort;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.SubsetSimulation;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.runs.design.Run;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where one call of a black box would most plausibly fail the system: a cluster of the last level of a subset simulation on
 * one of its failure paths. Places are given by their distance along its ray.
 *
 * @param margin at most zero in the region: the path's, less the last level's threshold if no failure was found
 * @param completed the complete point at one of the margin's. With observations its variables are those of an {@link UpdatedSpace}.
 * @param mode whether failure is predicted there, and is not so unlikely that it can be neglected
 * @param acrossPeak if no failure is predicted and the region is a thin ridge, the unit vector across that
 */
record CriticalRegion(
        Posterior posterior,
        int box,
        Call call,
        Margin margin,
        UnaryOperator<double[]> completed,
        WeightedSample sample,
        boolean mode,
        Ray ray,
        SystemFunction.FailurePath path,
        double @Nullable [] acrossPeak) {
    /** A smooth surrogate rounds a cusp off by up to so many of its own standard deviations. */
    private static final double CUSP = 30;

    /** A cluster with less variance than this across it sits on a peak of the response, and not on a slope. */
    private static final double RIDGE = 1e-3;

    /** Among so many samples, the one furthest from all runs is a fair test and still a typical point. */
    private static final int FEW = 8;

    /** A cluster of one path's last level, in which failure was found or not. */
    private record Found(SystemFunction.FailurePath path, Cluster cluster, boolean fails) {
        double probability() {
            return fails ? cluster.sample().total() : 0;
        }
    }

    /** The regions of all calls, the likeliest first, searched for down to the probability that may go unseen. */
    static List<CriticalRegion> find(Posterior posterior, double pf, int iteration) {
        return find(posterior, posterior.system().failurePaths(), pf, iteration);
    }

    /** The further modes that a black box would have if it did not jump. The random numbers are the same every time, so that they stay put. */
    static Stream<CriticalRegion> withoutJump(Posterior posterior, int box, double pf) {
        return find(posterior, posterior.system().pathsWithoutJump(box), pf, 0).stream()
                .filter(region -> region.mode && region.box == box && !region.systemFailsAtFront());
    }

    private boolean systemFailsAtFront() {
        double[] point = completed.apply(Vectors.times(front(), ray.direction()));
        return Margin.fails(posterior.system().whole().margin().atComplete(Rows.single(point))[0]);
    }

    private static List<CriticalRegion> find(
            Posterior posterior, List<SystemFunction.FailurePath> all, double pf, int iteration) {
        if (posterior.normaliser().probability() == 0) {
            return List.of();
        }
        Goal goal = new Goal(posterior.analysis().settings());
        double divisor = posterior.normaliser().divisor();
        Seed seed = posterior.analysis().seed("checks").and(iteration);
        List<SystemFunction.FailurePath> paths = all.stream()
                // A constant comes no closer to failure in one place than in another.
                .filter(path -> !IntStream.of(path.learned())
                        .allMatch(slot -> posterior.quantities().get(slot).constant()))
                .toList();
        SubsetSimulation search = new SubsetSimulation(
                Effort.THOROUGH.samplesPerLevel / 2,
                SubsetSimulation.USUAL_CHAIN_LENGTH,
                goal.unseen(pf) * divisor,
                posterior.layout().definition().evidence().any());
        List<Found> found = Parallel.map(paths.size(), k -> {
                    SubsetSimulation.Outcome outcome =
                            search.run(paths.get(k).event().margin(), seed.and(k));
                    return Cluster.of(outcome.last(), SubsetSimulation.INDEPENDENT_SHARE).stream()
                            .map(cluster -> new Found(paths.get(k), cluster, outcome.reached()));
                })
                .stream()
                .flatMap(Function.identity())
                .sorted(Comparator.comparingDouble(Found::probability).reversed())
                .toList();
        double[] probabilities = Vectors.of(found.size(), k -> found.get(k).probability());
        // Many small modes may add up, so only the last few are neglected.
        IntPredicate mode = k -> DoubleStream.of(probabilities).skip(k).sum() > goal.negligibleShare() * pf * divisor;
        return Parallel.map(found.size(), k -> of(posterior, found.get(k), mode.test(k), seed)).stream()
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<CriticalRegion> of(Posterior posterior, Found found, boolean mode, Seed seed) {
        SystemFunction.FailurePath path = found.path();
        WeightedSample sample = found.cluster().sample();
        Margin own = path.event().margin();
        double threshold = found.fails() ? 0 : Vectors.quantile(own.at(sample.points()), 1);
        Margin margin = Margin.of(
                own.variables(),
                u -> DoubleStream.of(own.evaluate(u))
                        .map(value -> value - threshold)
                        .toArray());
        int width = posterior.quantities().width();
        UnaryOperator<double[]> completed = point -> own.complete(point, new double[width]);
        if (posterior.layout().updated()) {
            UpdatedSpace space = UpdatedSpace.near(posterior, margin, completed.apply(sample.mean()));
            WeightedSample given = new WeightedSample(
                    sample.points().map(point -> space.of(completed.apply(point))),
                    Vectors.times(1 / posterior.normaliser().divisor(), sample.weights()),
                    sample.judgements());
            Ray ray = Ray.into(space.margin(), given, seed);
            return calls(posterior, path)
                    .map(call -> new CriticalRegion(
                            posterior,
                            call.getKey(),
                            call.getValue(),
                            space.margin(),
                            space::complete,
                            given,
                            mode,
                            ray,
                            path,
                            null));
        }
        Ray ray = Ray.into(margin, sample, seed);
        double[] across = found.cluster().axes().stream()
                .filter(axis -> !found.fails() && axis.variance() < RIDGE)
                .min(Comparator.comparingDouble(Algebra.Axis::variance))
                .map(Algebra.Axis::direction)
                .orElse(null);
        return calls(posterior, path)
                .map(call -> new CriticalRegion(
                        posterior, call.getKey(), call.getValue(), margin, completed, sample, mode, ray, path, across));
    }

    /** Those on a path, each with its black box. */
    private static Stream<Map.Entry<Integer, Call>> calls(Posterior posterior, SystemFunction.FailurePath path) {
        return IntStream.of(path.learned())
                .mapToObj(slot -> posterior.quantities().get(slot))
                .map(quantity -> Map.entry(quantity.box(), quantity.call()))
                .distinct();
    }

    /** The black box's inputs at a point in the margin's variables. */
    double[] inputsAt(double[] point) {
        return posterior.argumentsAt(call, posterior.quantities().toPhysical(completed.apply(point)));
    }

    /** Its inputs at a distance along the ray. */
    double[] inputsAt(double distance) {
        return inputsAt(Vectors.times(distance, ray.direction()));
    }

    double front() {
        return ray.front();
    }

    /** Its inputs in the middle of the far half of its depth, where a run stays behind the design point if that moves. */
    double[] behind() {
        return inputsAt(front() + ray.depth() * 3 / 4);
    }

    /** How far one of its ends may be out of place along the ray, before the difference exceeds the probability that may go unseen. */
    double leeway(double end, double unseen) {
        double slab = unseen * Math.max(1, ray.probability() / sample.total());
        return end - ReliabilityIndex.of(Math.min(0.5, ReliabilityIndex.probabilityBeyond(end) + slab));
    }

    /** Whether it goes on at a distance along the ray. */
    boolean holds(double distance) {
        return Margin.fails(margin.at(Rows.single(Vectors.times(distance, ray.direction())))[0]);
    }

    /** Its inputs at a few of its samples. */
    Stream<double[]> samples() {
        return sample.thinned(FEW).points().stream().map(this::inputsAt);
    }

    /** If it is a peak that misses failure, the place on its flanks where a cusp would most plausibly reach it, if any. */
    Stream<double[]> flanks() {
        Quantities quantities = posterior.quantities();
        // On alternate sides, from 0.3 standard deviations inwards to a thousandth of one.
        Rows<Standard> places = Rows.of(Stream.ofNullable(acrossPeak)
                .flatMap(across -> IntStream.range(0, 36).mapToObj(k -> {
                    double[] place = sample.mean();
                    Vectors.add(place, 0.3 * Math.pow(-0.84, k), across, across.length);
                    return place;
                })));
        return IntStream.of(path.learned())
                .filter(slot -> !places.isEmpty()
                        && quantities.get(slot).role() == Quantity.Role.VALUE
                        && quantities.get(slot).call().equals(call))
                .boxed()
                .flatMap(slot -> Stream.of(CUSP, -CUSP).flatMap(error -> {
                    double[] errors = Vectors.of(quantities.labelCount(), label -> label == slot ? error : 0);
                    double[] values = path.event()
                            .possibleMargin()
                            .atComplete(places.map(place -> margin.complete(place, errors.clone())));
                    int weakest = Vectors.leastAt(values.length, k -> values[k]);
                    return Margin.fails(values[weakest]) ? Stream.of(inputsAt(places.get(weakest))) : Stream.empty();
                }));
    }

    /** Whether a run lies between two distances along the ray, and at most so much further beside it than the region's own samples do. */
    Predicate<double[]> between(double from, double to, double slack) {
        return within(from, to, Math.sqrt(posterior.emulators().get(box).box().dimension()) + slack);
    }

    /** Whether a run lies between two distances along the ray, and at most so far beside it. */
    Predicate<double[]> within(double from, double to, double beside) {
        double[] axis = Vectors.unit(offset(inputsAt(from)));
        double nearest = Vectors.norm(offset(inputsAt(from)));
        if (10 * nearest < from) {
            // The ray hardly moves this black box's inputs, so a run at their medians is on it.
            return inputs -> Vectors.norm(offset(inputs)) <= from / 5;
        }
        double furthest = Double.isFinite(to) ? Vectors.dot(offset(inputsAt(to)), axis) : to;
        return inputs -> {
            double[] run = offset(inputs);
            double along = Vectors.dot(run, axis);
            return nearest <= along && along <= furthest && Vectors.dot(run, run) - along * along <= beside * beside;
        };
    }

    /** The probability beyond the run that has gone furthest towards a distance; zero if one has got there. */
    double beyondRuns(List<Run> runs, double distance) {
        double[] goal = offset(inputsAt(distance));
        double share = runs.stream()
                .mapToDouble(run -> Vectors.dot(offset(run.inputs()), goal) / Vectors.dot(goal, goal))
                .reduce(0, Math::max);
        return share < 1 ? ReliabilityIndex.probabilityBeyond(distance * share) : 0;
    }

    /** From the medians, in the black box's own space. The ray bends on its way there, so it is drawn straight to its image at a distance. */
    private double[] offset(double[] inputs) {
        BlackBox seen = posterior.emulators().get(box).box();
        return Vectors.minus(seen.position(inputs), seen.position(inputsAt(0)));
    }
}
