package io.sysrel.protocol.result;

import io.sysrel.protocol.learning.EstimateRecord;
import io.sysrel.protocol.learning.ProposalRecord;
import io.sysrel.protocol.learning.ScoredRecord;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One iteration's estimate and the evaluations made up to it.
 *
 * @param precise whether it gave a final estimate
 * @param lowestUSys the smallest U_sys among the proposed points
 */
public record HistoryRow(
        int iteration,
        Result.Evaluations evaluations,
        boolean precise,
        @Nullable Double pf,
        @Nullable Double beta,
        List<Double> pfInterval,
        @Nullable Double samplingCov,
        @Nullable Double surrogateError,
        @Nullable Double lowestUSys) {
    public static HistoryRow of(int iteration, Result.Evaluations evaluations, ScoredRecord scored) {
        EstimateRecord estimate = scored.estimate();
        return new HistoryRow(
                iteration,
                evaluations,
                scored.findings() != null,
                ResultParts.finite(estimate.pf()),
                ResultParts.finite(estimate.beta()),
                ResultParts.interval(estimate.interval()),
                ResultParts.finite(estimate.samplingCov()),
                ResultParts.finite(estimate.surrogateError()),
                ResultParts.finite(scored.proposals().stream()
                        .mapToDouble(ProposalRecord::uSys)
                        .min()
                        .orElse(Double.NaN)));
    }
}
