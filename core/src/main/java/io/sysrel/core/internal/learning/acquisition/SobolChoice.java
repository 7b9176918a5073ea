package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.internal.problem.system.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses what to run at a point: the black box with the largest total Sobol' index, and of its calls likewise. */
public final class SobolChoice {

    private SobolChoice() {}

    /** One run for each point in turn, without repeats, until there are {@code most}. */
    public static List<Proposal> propose(Posterior posterior, Rows<Standard> points, int most) {
        List<Proposal> proposals = new ArrayList<>();
        for (int s = 0; s < points.size() && proposals.size() < most; s++) {
            propose(posterior, points.get(s))
                    .filter(proposal ->
                            proposals.stream().noneMatch(other -> other.point().sameRunAs(proposal.point())))
                    .ifPresent(proposals::add);
        }
        return proposals;
    }

    private static Optional<Proposal> propose(Posterior posterior, double[] u) {
        SobolIndices indices = SobolIndices.at(posterior, u);
        double[] byBox = indices.ofBlackBoxes(posterior);
        int box = largest(byBox);
        if (!(byBox[box] > 0)) {
            return Optional.empty();
        }
        List<Call> calls = posterior.layout().boxes().get(box).calls();
        return Optional.of(
                Acquisition.proposal(posterior, u, box, calls.get(largest(indices.ofCalls(posterior, calls))), byBox));
    }

    private static int largest(double[] values) {
        return Vectors.leastAt(values.length, k -> -values[k]);
    }
}
