package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Part;
import io.sysrel.core.internal.response.SystemView;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's steps 5 to 8: U_sys, the quantile filter, DBSCAN, and one limit state for each cluster's best point. */
final class PaperSelection {

    /** The share of the pool that the filter keeps. */
    static final double QUANTILE = 0.01;

    private PaperSelection() {}

    static List<Proposal> choose(Analysis analysis, SystemView view, Deviation deviation, List<Candidate> candidates) {
        double[] uSys =
                deviation.uSys(candidates.stream().map(Candidate::u).toArray(double[][]::new), Deviation.FINE_PAIRS);
        List<double[]> filtered = new ArrayList<>();
        double share = 0;
        for (int c : Vectors.order(uSys.length, k -> uSys[k])) {
            if (share < QUANTILE && uSys[c] < Deviation.CERTAIN) {
                filtered.add(candidates.get(c).u());
                share += candidates.get(c).weight();
            }
        }
        List<Proposal> proposals = new ArrayList<>();
        for (int leader : leaders(view, filtered)) {
            if (proposals.size() < analysis.inputs().dimension()) {
                deviation
                        .propose(filtered.get(leader))
                        .filter(proposal ->
                                proposals.stream().noneMatch(other -> same(other.point(), proposal.point())))
                        .ifPresent(proposals::add);
            }
        }
        return proposals;
    }

    /**
     * The best point of each cluster. With many inputs the modes of different branches overlap in every projection, and
     * would pass as one cluster, so there each branch's points are clustered apart.
     */
    private static int[] leaders(SystemView view, List<double[]> points) {
        if (points.isEmpty() || points.get(0).length <= Dbscan.FEW_DIMENSIONS) {
            return Dbscan.leaders(points);
        }
        int[] owners =
                Samples.owners(view.branches().stream().map(Part::margin).toList(), points.toArray(double[][]::new));
        return IntStream.of(owners)
                .distinct()
                .flatMap(branch -> {
                    int[] members = IntStream.range(0, owners.length)
                            .filter(s -> owners[s] == branch)
                            .toArray();
                    return IntStream.of(Dbscan.leaders(
                                    IntStream.of(members).mapToObj(points::get).toList()))
                            .map(k -> members[k]);
                })
                .sorted()
                .toArray();
    }

    private static boolean same(Point a, Point b) {
        return a.blackBox().equals(b.blackBox()) && Arrays.equals(a.inputs(), b.inputs());
    }
}
