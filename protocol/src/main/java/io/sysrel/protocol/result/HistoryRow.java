package io.sysrel.protocol.result;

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
        @Nullable Double lowestUSys) {}
