package io.sysrel.core.internal.result;

import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.posterior.Posterior;
import io.sysrel.core.internal.posterior.Subsystem;
import io.sysrel.core.internal.posterior.SystemFunction;
import io.sysrel.core.internal.rareevent.Cluster;
import io.sysrel.core.internal.rareevent.DesignPoint;
import io.sysrel.core.internal.rareevent.Margin;
import io.sysrel.core.internal.rareevent.WeightedSample;
import io.sysrel.core.internal.space.Rows;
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
    private record Group(Margin cutSet, WeightedSample sample) {}

    /** @param u its design point, as a complete one */
    private record Found(double[] u, double share) {}

    private FailureModes() {}

    /** The modes of a sample of failure, the largest first. */
    static List<Findings.Mode> of(Posterior posterior, List<SystemFunction> limitStates, WeightedSample failures) {
        List<Group> groups = groups(posterior.system(), failures.thinned(POINTS));
        List<Found> found = Parallel.map(
                groups.size(),
                k -> new Found(
                        designPoint(posterior, groups.get(k), k),
                        groups.get(k).sample().total() / failures.total()));
        return merged(found).stream()
                .sorted(Comparator.comparingDouble(Found::share).reversed())
                .map(mode -> new Findings.Mode(
                        IntStream.range(0, limitStates.size())
                                .filter(j ->
                                        limitStates.get(j).whole().margin().atComplete(Rows.single(mode.u()))[0] <= 0)
                                .mapToObj(j ->
                                        posterior.layout().limitStates().get(j).name())
                                .toList(),
                        Math.min(1, mode.share()),
                        posterior.quantities().toPhysical(mode.u()),
                        Vectors.norm(mode.u())))
                .toList();
    }

    private static List<Group> groups(SystemFunction system, WeightedSample failures) {
        List<Subsystem> cutSets = system.cutSets();
        int[] governing = system.governingCutSets(failures.points());
        List<Group> groups = new ArrayList<>();
        for (int c = 0; c < cutSets.size(); c++) {
            int cutSet = c;
            Margin margin = cutSets.get(c).margin();
            WeightedSample own = failures.where(s -> governing[s] == cutSet).project(margin.variables());
            if (own.size() > 0) {
                Cluster.of(own, 1).forEach(cluster -> groups.add(new Group(margin, cluster.sample())));
            }
        }
        return groups.stream()
                .filter(group -> group.sample().total() >= SMALLEST_SHARE * failures.total())
                .sorted(Comparator.comparingDouble(group -> -group.sample().total()))
                .limit(MOST_MODES)
                .toList();
    }

    private static double[] designPoint(Posterior posterior, Group group, int number) {
        double[] start = group.sample().points().stream()
                .min(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        double[] best = DesignPoint.near(
                group.cutSet(), start, posterior.analysis().seed("modes").and(number));
        return group.cutSet().complete(best, new double[posterior.quantities().width()]);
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
                                    k, new Found(modes.get(k).u(), modes.get(k).share() + next.share())),
                            () -> modes.add(next));
        }
        return modes;
    }
}
