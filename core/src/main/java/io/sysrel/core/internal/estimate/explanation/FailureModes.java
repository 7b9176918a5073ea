package io.sysrel.core.internal.estimate.explanation;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.posterior.Subsystem;
import io.sysrel.core.internal.estimate.posterior.SystemFunction;
import io.sysrel.core.internal.estimate.posterior.UpdatedSpace;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.rareevent.Cluster;
import io.sysrel.core.internal.math.rareevent.DesignPoint;
import io.sysrel.core.internal.math.rareevent.Margin;
import io.sysrel.core.internal.math.rareevent.WeightedSample;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.LimitState;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The distinct ways in which the system fails, each with its design point. */
final class FailureModes {
    /** As many as a reader can take in. */
    private static final int MOST_MODES = 12;

    /** Modes are looked for among this many points, of which the smallest mode reported has ten. */
    private static final int POINTS = 5000;

    private static final double SMALLEST_SHARE = 0.002;

    /** Design points closer than this, in standard deviations, are one mode. */
    private static final double SAME_MODE = 0.5;

    /** A cluster of the points that one cut set governs, in that cut set's variables. */
    private record Group(Subsystem cutSet, WeightedSample sample, boolean largest) {}

    /** @param u its design point, as a complete one */
    private record Found(Subsystem cutSet, double[] u, double share) {}

    private FailureModes() {}

    /** The modes of a sample of failure, the largest first. */
    static List<Findings.Mode> of(Posterior posterior, WeightedSample failures) {
        List<Group> groups = groups(posterior.system(), failures.thinned(POINTS));
        List<Found> found = Parallel.map(
                groups.size(),
                k -> new Found(
                        groups.get(k).cutSet(),
                        designPoint(posterior, groups.get(k), k),
                        groups.get(k).sample().total() / failures.total()));
        List<Found> modes = merged(found).stream()
                .sorted(Comparator.comparingDouble(Found::share).reversed())
                .toList();
        Rows<Standard> points = Rows.of(modes.stream().map(Found::u));
        List<LimitState> limitStates = posterior.layout().definition().ownLimitStates();
        List<double[]> margins = Parallel.map(
                limitStates.size(),
                j -> posterior.limitState(j).whole().margin().atComplete(points));
        return Parallel.map(
                modes.size(),
                k -> new ModeApproximation(
                                posterior, modes.get(k).cutSet(), modes.get(k).u())
                        .mode(
                                IntStream.range(0, limitStates.size())
                                        .filter(j -> margins.get(j)[k] <= 0)
                                        .mapToObj(j -> limitStates.get(j).name())
                                        .toList(),
                                Math.min(1, modes.get(k).share())));
    }

    /** The largest cluster of each cut set comes before any second one, so that a small parallel mode is not crowded out. */
    private static List<Group> groups(SystemFunction system, WeightedSample failures) {
        List<Subsystem> cutSets = system.cutSets();
        int[] governing = system.governingCutSets(failures.points());
        List<Group> groups = new ArrayList<>();
        for (int c = 0; c < cutSets.size(); c++) {
            int place = c;
            Subsystem cutSet = cutSets.get(c);
            WeightedSample own = failures.where(s -> governing[s] == place)
                    .project(cutSet.margin().variables());
            if (own.size() > 0) {
                List<Cluster> clusters = Cluster.of(own, 1);
                int largest = Vectors.leastAt(
                        clusters.size(), k -> -clusters.get(k).sample().total());
                IntStream.range(0, clusters.size())
                        .forEach(k ->
                                groups.add(new Group(cutSet, clusters.get(k).sample(), k == largest)));
            }
        }
        return groups.stream()
                .filter(group -> group.sample().total() >= SMALLEST_SHARE * failures.total())
                .sorted(Comparator.comparing((Group group) -> !group.largest())
                        .thenComparingDouble(group -> -group.sample().total()))
                .limit(MOST_MODES)
                .toList();
    }

    private static double[] designPoint(Posterior posterior, Group group, int number) {
        Margin margin = group.cutSet().margin();
        double[] start = group.sample().points().stream()
                .min(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        Seed seed = posterior.analysis().seed("modes").and(number);
        double[] rest = new double[posterior.quantities().width()];
        if (!posterior.layout().updated()) {
            return margin.complete(DesignPoint.near(margin, start, seed), rest);
        }
        double[] failed = margin.complete(start, rest);
        UpdatedSpace space = UpdatedSpace.near(posterior, margin, failed);
        return space.complete(DesignPoint.near(space.margin(), space.of(failed), seed));
    }

    /** A curved mode is cut into several clusters, whose searches end at the same design point. */
    private static List<Found> merged(List<Found> found) {
        List<Found> modes = new ArrayList<>();
        for (Found next : found) {
            IntStream.range(0, modes.size())
                    .filter(k -> Vectors.distanceSquared(modes.get(k).u(), next.u()) < SAME_MODE * SAME_MODE)
                    .findFirst()
                    .ifPresentOrElse(
                            k -> modes.set(
                                    k,
                                    new Found(
                                            modes.get(k).cutSet(),
                                            modes.get(k).u(),
                                            modes.get(k).share() + next.share())),
                            () -> modes.add(next));
        }
        return modes;
    }
}
