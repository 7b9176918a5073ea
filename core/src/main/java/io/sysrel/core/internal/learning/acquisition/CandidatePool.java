package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Takes in a large pool of points, and keeps those with the lowest rough U_sys. */
public final class CandidatePool {
    /** So few pairs of draws are affordable for every point, and rank them roughly. */
    private static final int ROUGH_PAIRS = 6;

    /** This many times the share that is wanted passes, which leaves room for the rough ranking's errors. */
    private static final double ALLOWANCE = 2;

    /** Bounds the memory; it is 2% of ten levels of 50,000. */
    private static final int MOST_KEPT = 10_000;

    /** The best candidates all travel; of the others, which only give the clusters their shape, an even selection. */
    private static final int BEST = 200;

    private static final int OTHERS = 600;

    private record Ranked(double[] u, double uSys) {}

    private final Posterior posterior;
    private final List<Ranked> kept = new ArrayList<>();
    private long size;

    public CandidatePool(Posterior posterior) {
        this.posterior = posterior;
    }

    /** Adds complete points. */
    public void add(Rows<Standard> points) {
        double[] uSys = USys.at(posterior, points, ROUGH_PAIRS);
        size += points.size();
        double limit = kept.size() < MOST_KEPT
                ? USys.CERTAIN
                : kept.get(kept.size() - 1).uSys();
        for (int s = 0; s < points.size(); s++) {
            if (uSys[s] < limit) {
                kept.add(new Ranked(points.get(s), uSys[s]));
            }
        }
        kept.sort(Comparator.comparingDouble(Ranked::uSys));
        kept.subList(Math.min(kept.size(), MOST_KEPT), kept.size()).clear();
    }

    /** Candidates among which the lowest share of the pool lies, each weighted by the share that it stands for. */
    public List<Candidate> lowest(double share) {
        int passed = (int) Math.min(kept.size(), ALLOWANCE * share * size);
        int stride = Math.max(1, (passed - BEST + OTHERS - 1) / OTHERS);
        List<Candidate> candidates = new ArrayList<>();
        for (int rank = 0; rank < passed; rank += rank < BEST ? 1 : stride) {
            candidates.add(new Candidate(
                    Vectors.rounded(kept.get(rank).u()), (rank < BEST ? 1.0 : stride) / size, new int[0]));
        }
        return candidates;
    }
}
