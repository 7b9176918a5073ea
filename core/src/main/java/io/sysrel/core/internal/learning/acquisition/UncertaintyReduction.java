package io.sysrel.core.internal.learning.acquisition;

import io.sysrel.core.internal.estimate.posterior.Posterior;
import io.sysrel.core.internal.estimate.result.Assessment.Candidate;
import io.sysrel.core.internal.learning.iteration.Iteration.Proposal;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stepwise uncertainty reduction (Bect et al. 2012): the runs that are expected to remove most of the error
 * in Pf. What a run would remove is known before it is made, so a batch is chosen one run at a time, each as if
 * those before it were done, which spreads it out. It needs candidates that name their suspects.
 */
public record UncertaintyReduction(int batch) implements Acquisition {

    @Override
    public List<Proposal> propose(Posterior posterior, List<Candidate> candidates, List<Double> costs) {
        Rows<Physical> physical =
                Candidate.points(candidates).map(posterior.layout().inputs()::toPhysical);
        List<ExpectedGains> boxes = IntStream.range(0, posterior.emulators().size())
                .mapToObj(box -> new ExpectedGains(posterior, box, candidates, physical))
                .toList();
        List<Proposal> proposals = new ArrayList<>();
        double misclassified =
                candidates.stream().mapToDouble(Candidate::weight).sum();
        double variance = boxes.stream().mapToDouble(ExpectedGains::variance).sum();
        boxes.forEach(gains -> gains.rank(misclassified, variance));
        while (proposals.size() < batch) {
            int box =
                    Vectors.leastAt(boxes.size(), b -> -boxes.get(b).bestGain() / (costs.isEmpty() ? 1 : costs.get(b)));
            if (!(boxes.get(box).bestGain() > 0)) {
                break;
            }
            ExpectedGains.Option best = boxes.get(box).takeBest();
            boxes.get(box).rank(misclassified, variance);
            proposals.add(Acquisition.proposal(posterior, best.candidate().u(), box, best.call()));
        }
        return proposals;
    }
}
