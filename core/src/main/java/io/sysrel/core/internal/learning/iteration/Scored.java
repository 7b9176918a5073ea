package io.sysrel.core.internal.learning.iteration;

import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.estimate.result.Caveats;
import io.sysrel.core.internal.estimate.result.Estimate;
import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.learning.acquisition.Proposal;
import io.sysrel.core.internal.question.Answer;
import io.sysrel.core.internal.runs.design.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a study keeps of an iteration.
 *
 * @param findings null unless the estimate is final
 */
public record Scored(
        int number,
        Plan plan,
        Estimate estimate,
        List<Proposal> proposals,
        @Nullable Findings findings,
        Caveats caveats,
        List<Fit> fits,
        @Nullable Answer answer) {

    public List<Point> proposedPoints() {
        return proposals.stream().map(Proposal::point).toList();
    }
}
