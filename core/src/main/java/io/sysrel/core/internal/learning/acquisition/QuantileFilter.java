package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.List;

/** Keeps the candidates with the lowest scores. */
public final class QuantileFilter {

    private QuantileFilter() {}

    /** The candidates by ascending U_sys, until their weights add up to a share of the pool. Certain ones never pass. */
    public static Rows<Standard> lowest(List<Candidate> candidates, double[] uSys, double share) {
        List<Candidate> kept = new ArrayList<>();
        double reached = 0;
        for (int c : Vectors.order(uSys.length, k -> uSys[k])) {
            if (reached < share && uSys[c] < USys.CERTAIN) {
                kept.add(candidates.get(c));
                reached += candidates.get(c).weight();
            }
        }
        return Candidate.points(kept);
    }
}
