package io.sysrel.core.internal.acquisition;

import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Standard;
import java.util.List;

/**
 * A point at which the surrogates may be wrong about the system. An estimator finds them, and an acquisition chooses.
 *
 * @param u its place in standard normal space
 * @param weight how much it stands for: misclassified probability, or a share of a pool of samples
 * @param suspects the slots of the learned quantities to blame, if the estimator tells
 */
public record Candidate(double[] u, double weight, int[] suspects) {

    public static Rows<Standard> points(List<Candidate> candidates) {
        return Rows.of(candidates.stream().map(Candidate::u));
    }
}
