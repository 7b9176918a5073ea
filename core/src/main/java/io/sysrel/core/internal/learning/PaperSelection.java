package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The paper's steps 5 to 8: U_sys, the quantile filter, DBSCAN, and one limit state for each cluster's best point. */
final class PaperSelection {

    /** The share of the pool that the filter keeps. */
    static final double QUANTILE = 0.01;

    private PaperSelection() {}

    static List<Proposal> choose(Analysis analysis, Deviation deviation, List<Candidate> candidates) {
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
        for (int leader : Dbscan.leaders(filtered)) {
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

    private static boolean same(Point a, Point b) {
        return a.blackBox().equals(b.blackBox()) && Arrays.equals(a.inputs(), b.inputs());
    }
}
