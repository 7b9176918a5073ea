package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.problem.system.Call;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses the next runs. Any run that is pending in an emulator's design should count as made. */
@FunctionalInterface
public interface Acquisition {

    /**
     * The runs worth making, the best first; none if no candidate is worth one.
     *
     * @param costs of a run of each black box; empty where they count alike
     */
    List<Proposal> propose(Posterior posterior, List<Candidate> candidates, List<Double> costs);

    /** The run of one of a black box's calls at a point of standard normal space, with that point's scores. */
    static Proposal proposal(Posterior posterior, double[] u, int box, Call call) {
        return proposal(posterior, u, box, call, SobolIndices.at(posterior, u).ofBlackBoxes(posterior));
    }

    /** The same where those indices are known. */
    static Proposal proposal(Posterior posterior, double[] u, int box, Call call, double[] sobol) {
        List<BlackBox> boxes = posterior.layout().boxes();
        double[] inputs =
                posterior.argumentsAt(call, posterior.layout().inputs().toPhysical(u));
        return new Proposal(
                new Point(boxes.get(box).name(), inputs, Purpose.ENRICHMENT),
                USys.at(posterior, Rows.single(u))[0],
                IntStream.range(0, boxes.size())
                        .mapToObj(b -> new Proposal.SobolIndex(boxes.get(b).name(), sobol[b]))
                        .toList());
    }
}
