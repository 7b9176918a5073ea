package io.sysrel.core.internal.result;

import io.sysrel.core.internal.acquisition.Candidate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What sampling the surrogates of one iteration shows.
 *
 * @param candidates where more runs could help
 * @param findings null unless the estimate is final
 * @param curve null unless a constant is varied. All but the candidates and the caveats are then of its own value.
 */
public record Assessment(
        Estimate estimate,
        List<Candidate> candidates,
        Caveats caveats,
        @Nullable Findings findings,
        @Nullable Curve curve) {
    /** One that is not final. */
    public static Assessment interim(Estimate estimate, List<Candidate> candidates, Caveats caveats) {
        return new Assessment(estimate, candidates, caveats, null, null);
    }
}
