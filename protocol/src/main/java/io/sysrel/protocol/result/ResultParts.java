package io.sysrel.protocol.result;

import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.protocol.design.Exceedance;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.design.Vary;
import io.sysrel.protocol.learning.AnswerRecord;
import io.sysrel.protocol.learning.BehaviourRecord;
import io.sysrel.protocol.learning.CurveRecord;
import io.sysrel.protocol.learning.EstimateRecord;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.learning.SensitivityRecord;
import io.sysrel.protocol.learning.UpdatingRecord;
import io.sysrel.protocol.problem.Problem;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A study's last iteration in its problem's own names, as the parts of a {@link Result}.
 *
 * @param last null before the first
 */
public record ResultParts(Problem problem, @Nullable ScoredRecord last) {
    /** An input with less alpha than this takes no part in a mode, and is neither a load nor a resistance there. */
    private static final double LEAST_ALPHA = 1e-3;

    /** The result, given what only the study itself knows. */
    public Result result(
            StudyStatus status,
            Result.Evaluations evaluations,
            int iterations,
            List<String> warnings,
            @Nullable Integer runsStillNeeded,
            @Nullable Long secondsStillNeeded) {
        EstimateRecord estimate = last == null ? null : last.estimate();
        FindingsRecord findings = last == null ? null : last.findings();
        List<SensitivityRecord> sensitivities =
                findings == null ? List.of() : Lists.map(findings.sensitivities(), same -> same);
        UpdatingRecord updating = findings == null ? null : findings.updating();
        boolean unexplained = updating != null && updating.inputs().isEmpty();
        CurveRecord curve = last == null ? null : last.curve();
        Target target = problem.target();
        return new Result(
                problem.name(),
                problem.settings().seed(),
                status,
                target == null ? null : target.both(),
                Verdicts.of(problem).map(rule -> verdict(rule, status)).orElse(null),
                estimate == null || unexplained ? null : finite(estimate.pf()),
                estimate == null ? null : finite(estimate.beta()),
                estimate == null ? List.of(0.0, 1.0) : interval(estimate.interval()),
                estimate == null ? null : finite(estimate.samplingCov()),
                estimate == null ? null : finite(estimate.surrogateError()),
                problem.vary() == null ? null : points(curve),
                status.concluded() ? sizing(curve) : null,
                exceedance(),
                updating == null
                        ? null
                        : new Result.Prior(
                                updating.prior().pf(),
                                interval(updating.prior().interval()),
                                updating.prior().beta()),
                updating == null ? null : posterior(updating),
                Lists.map(
                        allowances(),
                        one -> new Result.Predictive(
                                one.sampleFactor(), one.pf(), finite(ReliabilityIndex.of(one.pf())))),
                evaluations,
                iterations,
                estimate == null ? Map.of() : limitStates(estimate),
                findings == null ? List.of() : modes(findings.modes(), problem.constants()),
                findings == null ? Map.of() : importance(findings),
                findings == null ? null : findings.groups(),
                sensitivities.isEmpty() ? null : Derivatives.byName(sensitivities, SensitivityRecord::value),
                sensitivities.isEmpty() ? null : Derivatives.byName(sensitivities, SensitivityRecord::error),
                sensitivities.isEmpty() ? null : gaps(sensitivities),
                warnings,
                findings == null ? null : blackBoxes(findings),
                runsStillNeeded,
                secondsStillNeeded);
    }

    private Verdict verdict(Verdicts rule, StudyStatus status) {
        return last == null || !status.concluded() || last.estimate().surrogateError() == null
                ? Verdict.UNDECIDED
                : rule.at(
                        interval(last.estimate().interval()),
                        allowances().isEmpty() ? 0 : allowances().get(0).upper());
    }

    private List<FindingsRecord.Allowance> allowances() {
        FindingsRecord findings = last == null ? null : last.findings();
        return findings == null ? List.of() : Lists.map(findings.allowances(), same -> same);
    }

    private static List<Result.CurvePoint> points(@Nullable CurveRecord curve) {
        return curve == null
                ? List.of()
                : Lists.map(
                        curve.points(),
                        point -> new Result.CurvePoint(
                                point.value(),
                                point.estimate().pf(),
                                interval(point.estimate().interval()),
                                point.estimate().beta()));
    }

    private Result.@Nullable Sizing sizing(@Nullable CurveRecord curve) {
        Vary vary = problem.vary();
        if (curve == null || vary == null || curve.sizes().isEmpty()) {
            return null;
        }
        CurveRecord.Size size = curve.sizes().get(0);
        return new Result.Sizing(
                vary.constant(),
                size.value(),
                List.of(size.lower(), size.upper()),
                size.metAbove(),
                interval(size.pfInterval()),
                modes(size.modes(), problem.constantsWithFormulas().with(Map.of(vary.constant(), size.value()))));
    }

    private static Map<String, Result.Updated> posterior(UpdatingRecord updating) {
        Map<String, Result.Updated> inputs = new LinkedHashMap<>();
        updating.inputs()
                .forEach(
                        own -> inputs.put(own.name(), new Result.Updated(own.mean(), own.std(), own.namedQuantiles())));
        return inputs;
    }

    private Result.@Nullable Exceeded exceedance() {
        Exceedance asked = problem.exceedance();
        AnswerRecord.Quantile found = last != null && last.answer() instanceof AnswerRecord.Quantile own
                ? own
                : new AnswerRecord.Quantile(null, null, null, null);
        return asked == null
                ? null
                : new Result.Exceeded(
                        asked.of(),
                        asked.chance(),
                        found.value(),
                        Arrays.<@Nullable Double>asList(found.lower(), found.upper()));
    }

    private static Map<String, Result.LimitState> limitStates(EstimateRecord estimate) {
        Map<String, Result.LimitState> limitStates = new LinkedHashMap<>();
        for (EstimateRecord.Share share : estimate.limitStates()) {
            EstimateRecord.Bounds without = share.intervalWithout();
            limitStates.put(
                    share.name(),
                    new Result.LimitState(
                            finite(share.pf()),
                            finite(share.criticality()),
                            finite(share.pfWithout()),
                            without == null ? null : interval(without)));
        }
        return limitStates;
    }

    private List<Result.Mode> modes(List<FindingsRecord.Mode> modes, Map<String, Double> constants) {
        Map<String, Double> characteristic = problem.characteristicValues(constants);
        return Lists.map(modes, mode -> {
            Map<String, Double> point = byInput(mode.point());
            Map<String, Double> alpha = byInput(Objects.requireNonNullElse(mode.alpha(), new double[0]));
            return new Result.Mode(
                    mode.failed(),
                    finite(mode.share()),
                    point,
                    finite(mode.distance()),
                    alpha,
                    partialFactors(characteristic, point, alpha),
                    finite(mode.formPf()),
                    finite(mode.sormPf()));
        });
    }

    /** A factor is left out where the design value has another sign than the characteristic one. */
    private static Map<String, Double> partialFactors(
            Map<String, Double> characteristic, Map<String, Double> point, Map<String, Double> alpha) {
        Map<String, Double> factors = new LinkedHashMap<>();
        characteristic.forEach((input, value) -> {
            double ratio = value / point.getOrDefault(input, Double.NaN);
            double own = alpha.getOrDefault(input, 0.0);
            if (ratio > 0 && Double.isFinite(ratio) && Math.abs(own) >= LEAST_ALPHA) {
                // A negative quantity, such as a suction, is a load if it does harm by growing in size.
                factors.put(input, own * value > 0 ? ratio : 1 / ratio);
            }
        });
        return factors;
    }

    private Map<String, Double> byInput(double[] values) {
        List<String> inputs = List.copyOf(problem.inputs().keySet());
        Map<String, Double> byInput = new LinkedHashMap<>();
        IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]))
                .forEach(i -> byInput.put(inputs.get(i), values[i]));
        return byInput;
    }

    private Map<String, Double> importance(FindingsRecord findings) {
        return byInput(findings.importance().stream()
                .mapToDouble(FindingsRecord.Importance::share)
                .toArray());
    }

    private static Map<String, SensitivityRecord.Gap> gaps(List<SensitivityRecord> sensitivities) {
        Map<String, SensitivityRecord.Gap> gaps = new LinkedHashMap<>();
        sensitivities.forEach(one -> Optional.ofNullable(one.gap()).ifPresent(gap -> gaps.put(one.label(), gap)));
        return gaps;
    }

    private static @Nullable Map<String, Result.BlackBox> blackBoxes(FindingsRecord findings) {
        Map<String, Result.BlackBox> boxes = new LinkedHashMap<>();
        for (BehaviourRecord box : Objects.requireNonNullElse(findings.behaviours(), List.<BehaviourRecord>of())) {
            Map<String, Result.Output> outputs = new LinkedHashMap<>();
            box.outputs()
                    .forEach(output -> outputs.put(
                            output.name(), new Result.Output(output.form(), output.noise(), output.rounding())));
            boxes.put(box.blackBox(), new Result.BlackBox(box.tested(), box.unseen(), outputs));
        }
        return boxes.isEmpty() ? null : boxes;
    }

    /** An end that is not a number is taken at its widest. */
    static List<Double> interval(EstimateRecord.Bounds bounds) {
        return List.of(
                Double.isFinite(bounds.lower()) ? bounds.lower() : 0.0,
                Double.isFinite(bounds.upper()) ? bounds.upper() : 1.0);
    }

    static @Nullable Double finite(@Nullable Double value) {
        return value != null && Double.isFinite(value) ? value : null;
    }
}
