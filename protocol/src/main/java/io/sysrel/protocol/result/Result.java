package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.learning.BehaviourRecord;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code result.json}. Every number in it is finite; what is unknown or infinite is null.
 *
 * @param pfInterval the 95% interval; from 0 to 1 before the first estimate
 * @param importance each input's share in failure
 * @param blackBoxes how each behaves and how far it was tested; absent without a final estimate that says so
 * @param runsStillNeeded a forecast; absent once the study has ended, and while there is no trend to go by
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
        List<String> warnings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, BlackBox> blackBoxes,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer runsStillNeeded) {

    /** How far it was tested, which is null without a random input, and how its outputs behave. */
    public record BlackBox(BehaviourRecord.@Nullable Tested tested, Map<String, Output> outputs) {}

    /** How an output was learned, with the standard deviation of its noise and the step of its rounding, or zero. */
    public record Output(BehaviourRecord.Form form, double noise, double rounding) {}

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
