package io.sysrel.core.internal.estimate.result;

import io.sysrel.core.internal.estimate.error.Candidate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sampling the surrogates of one iteration shows.
 *
 * @param candidates where more runs could help
 * @param findings null unless the estimate is final
 *
 */
public record Assessment(
        Estimate estimate,
        List<Candidate> candidates,
        Caveats caveats,
        @Nullable Findings findings) {
    /** One that is not final. */
    public static Assessment interim(Estimate estimate, List<Candidate> candidates, Caveats caveats) {
        return new Assessment(estimate, candidates, caveats, null);
    }
}
