package io.sysrel.core.internal.iteration;

import io.sysrel.core.internal.acquisition.Proposal;
import io.sysrel.core.internal.design.Point;
import io.sysrel.core.internal.emulator.Fit;
import io.sysrel.core.internal.question.Answer;
import io.sysrel.core.internal.result.Caveats;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Findings;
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
