package io.sysrel.protocol.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.format.Json;
import io.sysrel.protocol.learning.BehaviourRecord;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.SensitivityRecord;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code result.json}. Every number in it is finite; what is unknown or infinite is null.
 *
 * @param pfInterval the 95% interval; from 0 to 1 before the first estimate
 * @param importance each input's share in failure
 * @param blackBoxes how each behaves and how far it was tested; absent without a final estimate that says so
 * @param target with both its figures; absent, like the verdict, without one
 * @param curve absent without {@code vary}
 * @param sizing null unless there are {@code vary} and a target, and that has been found to be just met somewhere
 * @param prior Pf without the observations. Like {@code posterior}, it is absent without those or a final estimate.
 * @param exceedance absent unless the problem asks for it
 * @param predictive what the size of the fitted samples does to Pf; absent without a fit that is predictive or meets a target
 * @param importanceGroups each set of dependent inputs, with its share together
 * @param sensitivity the derivatives of beta, by the name of an input or a constant. Like the next two, it is absent
 *     without a final estimate of a finite beta.
 * @param sensitivityUnknown why each that is null is so, by a label such as {@code load.mean}
 * @param runsStillNeeded a forecast; absent once the study has ended, and while there is no trend to go by
 * @param secondsStillNeeded for those runs and the checks that are due
 */
@JsonPropertyOrder("formatVersion")
public record Result(
        String name,
        long seed,
        StudyStatus status,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Target target,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Verdict verdict,
        @Nullable Double pf,
        @Nullable Double beta,
        List<Double> pfInterval,
        @Nullable Double samplingCov,
        @Nullable Double surrogateError,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<CurvePoint> curve,
        @Nullable Sizing sizing,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Exceeded exceedance,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Prior prior,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Updated> posterior,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Predictive> predictive,

        Evaluations evaluations,
        int iterations,
        Map<String, LimitState> limitStates,
        List<Mode> modes,
        Map<String, Double> importance,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<FindingsRecord.Group> importanceGroups,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, @Nullable Derivatives> sensitivity,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, @Nullable Derivatives> sensitivityError,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, SensitivityRecord.Gap> sensitivityUnknown,
        List<String> warnings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, BlackBox> blackBoxes,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer runsStillNeeded,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long secondsStillNeeded) {

    /** How far it was tested and what that could miss, which are null without a random input, and how its outputs behave. */
    public record BlackBox(
            BehaviourRecord.@Nullable Tested tested,
            BehaviourRecord.@Nullable Unseen unseen,
            Map<String, Output> outputs) {}

    /** Pf where the fitted inputs allow for the size of their samples, as if those were so many times as large. */
    public record Predictive(
            double sampleFactor, double pf, @Nullable Double beta) {}

    /** How an output was learned, with the standard deviation of its noise and the step of its rounding, or zero. */
    public record Output(BehaviourRecord.Form form, double noise, double rounding) {}

    /**
     * Points evaluated, crashes included.
     *
     * @param byModel by model or black-box limit state
     * @param abandoned further points that an asynchronous study did not wait for; absent if there are none
     */
    public record Evaluations(
            int total,
            int failed,
            Map<String, Integer> byModel,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Integer abandoned) {}

    /**
     * One limit state's part.
     *
     * @param pf its own
     * @param criticality the probability that it has failed when the system has
     * @param pfWithout the system's Pf if it could not fail; null where the runs that were made give only the interval
     */
    public record LimitState(
            @Nullable Double pf,
            @Nullable Double criticality,
            @Nullable Double pfWithout,
            @Nullable List<Double> pfWithoutInterval) {
        /** Its own reliability index. */
        @JsonProperty
        public @Nullable Double beta() {
            return pf == null ? null : Betas.of(pf);
        }
    }

    /** The estimate at one value of the varied constant. */
    public record CurvePoint(
            double value,
            double pf,
            List<Double> pfInterval,
            @Nullable Double beta) {
        @JsonProperty
        public List<@Nullable Double> betaInterval() {
            return Betas.of(pfInterval);
        }
    }

    /**
     * The value of the varied constant at which the target is just met.
     *
     * @param metAbove whether it is met at greater values, and not at smaller ones
     * @param pfInterval at that value
     * @param modes the ways to fail there
     */
    public record Sizing(
            String constant,
            double value,
            List<Double> interval,
            boolean metAbove,
            List<Double> pfInterval,
            List<Mode> modes) {}

    /** Pf as if nothing had been observed. No run is made for it, so its interval may be wide. */
    public record Prior(
            double pf, List<Double> pfInterval, @Nullable Double beta) {}

    /** An input's distribution given the observations, with its quantiles by shares such as {@code 0.05}. */
    public record Updated(double mean, double std, Map<String, Double> quantiles) {}

    /** The value that a quantity exceeds with a probability. It is null while unknown, and so is an end that nothing bounds. */
    public record Exceeded(
            String of, double probability, @Nullable Double value, List<@Nullable Double> interval) {
        /** The significant digits to show: five, or as many as keep two of the distance to each end. */
        public int digits() {
            int needed = value == null || value == 0
                    ? 0
                    : interval.stream()
                            .filter(Objects::nonNull)
                            .mapToInt(end -> (int) Math.min(17, 3 + Math.log10(Math.abs(value / (end - value)))))
                            .max()
                            .orElse(0);
            return Math.max(5, needed);
        }

        /** A figure to that many digits. */
        public double rounded(double figure) {
            return BigDecimal.valueOf(figure).round(new MathContext(digits())).doubleValue();
        }
    }

    /**
     * A way to fail: the limit states involved, its share of Pf, and its most likely point in the user's units.
     *
     * @param alpha by input, positive for a resistance
     * @param partialFactor of each input that has a characteristic value and takes part
     */
    public record Mode(
            List<String> failed,
            @Nullable Double share,
            Map<String, Double> point,
            @Nullable Double distance,
            @Nullable Map<String, Double> alpha,
            @Nullable Map<String, Double> partialFactor,
            @Nullable Double formPf,
            @Nullable Double sormPf) {}

    /** The interval in beta, ascending; an end is null where it is infinite. */
    @JsonProperty
    public List<@Nullable Double> betaInterval() {
        return Betas.of(pfInterval);
    }

    @JsonProperty
    public int formatVersion() {
        return Json.FORMAT_VERSION;
    }
}
