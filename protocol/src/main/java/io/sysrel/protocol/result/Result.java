package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.format.Json;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code result.json}. Every number in it is finite; what is unknown or infinite is null.
 *
 * @param pfInterval the 95% interval; from 0 to 1 before the first estimate
 * @param importance each input's share in failure
 */
@JsonPropertyOrder("formatVersion")
public record Result(
        String name,
        long seed,
        StudyStatus status,
        @Nullable Double pf,
        @Nullable Double beta,
        List<Double> pfInterval,
        @Nullable Double samplingCov,
        @Nullable Double surrogateError,
        Evaluations evaluations,
        int iterations,
        Map<String, LimitState> limitStates,
        List<Mode> modes,
        Map<String, Double> importance,
        List<String> warnings) {

    /** Points evaluated, crashes included; {@code byModel} is by model or black-box limit state. */
    public record Evaluations(int total, int failed, Map<String, Integer> byModel) {}

    /** A limit state's own failure probability, and the probability that it has failed when the system has. */
    public record LimitState(@Nullable Double pf, @Nullable Double criticality) {}

    /** A way to fail: the limit states involved, its share of Pf, and its most likely point in the user's units. */
    public record Mode(
            List<String> failed,
            @Nullable Double share,
            Map<String, Double> point,
            @Nullable Double distance) {}

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
