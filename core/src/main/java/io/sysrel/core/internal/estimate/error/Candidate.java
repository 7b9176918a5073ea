package io.sysrel.core.internal.estimate.error;

import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A point at which the surrogates may be wrong about the system. An estimator finds them, and an acquisition chooses.
 *
 * @param u its inputs' place in standard normal space
 * @param weight how much it stands for: misclassified probability, or a share of a pool of samples
 * @param suspects the slots of the learned quantities to blame, if the estimator tells
 * @param directions for each suspect, 1 if a higher value would raise Pf, and -1 if it would lower it
 */
public record Candidate(double[] u, double weight, int[] suspects, int[] directions) {
    /** Enough to choose a batch among. One message holds so many, and half as many again at the edge of crashes. */
    public static final int MOST = 256;

    /** One whose suspects all push Pf the same way. */
    public Candidate(double[] u, double weight, int[] suspects) {
        this(u, weight, suspects, IntStream.of(suspects).map(suspect -> 1).toArray());
    }

    public static Rows<Standard> points(List<Candidate> candidates) {
        return Rows.of(candidates.stream().map(Candidate::u));
    }
}
