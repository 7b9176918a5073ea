package io.sysrel.orchestrator.study;

import io.sysrel.core.internal.acquisition.Proposal;
import io.sysrel.core.internal.crash.CrashRules;
import io.sysrel.core.internal.iteration.Scored;
import io.sysrel.core.internal.ledger.Request;
import io.sysrel.core.internal.result.Estimate;
import io.sysrel.core.internal.result.Findings;
import io.sysrel.protocol.learning.BehaviourRecord;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.result.HistoryRow;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.StudyRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A study's state as its user sees it. */
public final class Results {
    private Results() {}

    /** The result, or as much of it as there is so far. */
    public static Result result(Study study) {
        List<Scored> history = study.state().history();
        Scored last = history.isEmpty() ? null : history.get(history.size() - 1);
        Estimate estimate = last == null ? null : last.estimate();
        Findings findings = last == null ? null : last.findings();
        Map<String, Result.LimitState> limitStates = new LinkedHashMap<>();
        if (estimate != null) {
            for (Estimate.Share share : estimate.limitStates()) {
                limitStates.put(share.name(), new Result.LimitState(finite(share.pf()), finite(share.criticality())));
            }
        }
        return new Result(
                study.problem().name(),
                study.problem().settings().seed(),
                study.status(),
                estimate == null ? null : finite(estimate.pf()),
                estimate == null ? null : finite(estimate.beta()),
                estimate == null ? List.of(0.0, 1.0) : interval(estimate),
                estimate == null ? null : finite(estimate.samplingCov()),
                estimate == null ? null : finite(estimate.surrogateError()),
                evaluations(study, study.iteration()),
                history.size(),
                limitStates,
                findings == null ? List.of() : modes(study, findings),
                findings == null ? Map.of() : importance(findings),
                warnings(study),
                findings == null || findings.behaviours().isEmpty() ? null : blackBoxes(findings),
                study.runsStillNeeded().filter(runs -> runs > 0).orElse(null));
    }

    private static Map<String, Result.BlackBox> blackBoxes(Findings findings) {
        Map<String, Result.BlackBox> boxes = new LinkedHashMap<>();
        for (BehaviourRecord box : Lists.map(findings.behaviours(), BehaviourRecord::of)) {
            Map<String, Result.Output> outputs = new LinkedHashMap<>();
            box.outputs()
                    .forEach(output -> outputs.put(
                            output.name(), new Result.Output(output.form(), output.noise(), output.rounding())));
            boxes.put(box.blackBox(), new Result.BlackBox(box.tested(), outputs));
        }
        return boxes;
    }

    /** The result with the history and the runs behind it. */
    public static StudyRecord record(Study study) {
        List<HistoryRow> history = new ArrayList<>();
        Findings findings = null;
        for (Scored scored : study.state().history()) {
            history.add(row(study, history.size() + 1, scored));
            findings = scored.findings() == null ? findings : scored.findings();
        }
        return new StudyRecord(
                study.id(),
                study.opened().version(),
                study.startedAt(),
                study.problem(),
                study.budget(),
                result(study),
                history,
                RunTables.designs(study),
                RunTables.calledModels(study),
                FindingsRecord.of(findings));
    }

    private static HistoryRow row(Study study, int iteration, Scored scored) {
        Estimate estimate = scored.estimate();
        double lowestUSys =
                scored.proposals().stream().mapToDouble(Proposal::uSys).min().orElse(Double.NaN);
        return new HistoryRow(
                iteration,
                evaluations(study, iteration),
                scored.findings() != null,
                finite(estimate.pf()),
                finite(estimate.beta()),
                interval(estimate),
                finite(estimate.samplingCov()),
                finite(estimate.surrogateError()),
                finite(lowestUSys));
    }

    private static Result.Evaluations evaluations(Study study, int upToIteration) {
        Map<String, Integer> byModel = new LinkedHashMap<>();
        study.opened().blackBoxes().forEach(box -> byModel.put(box.name(), 0));
        int total = 0;
        int failed = 0;
        for (Request request : study.state().ledger().requests()) {
            if (!request.outcome().pending() && request.iteration() <= upToIteration) {
                byModel.merge(request.point().blackBox(), 1, Integer::sum);
                total++;
                failed += request.outcome().crashed() ? 1 : 0;
            }
        }
        return new Result.Evaluations(total, failed, byModel);
    }

    private static List<Result.Mode> modes(Study study, Findings findings) {
        List<String> inputs = List.copyOf(study.problem().inputs().keySet());
        return findings.modes().stream()
                .map(mode -> {
                    Map<String, Double> point = new LinkedHashMap<>();
                    for (int i = 0; i < inputs.size(); i++) {
                        putFinite(point, inputs.get(i), mode.point()[i]);
                    }
                    return new Result.Mode(mode.failed(), finite(mode.share()), point, finite(mode.distance()));
                })
                .toList();
    }

    private static Map<String, Double> importance(Findings findings) {
        Map<String, Double> shares = new LinkedHashMap<>();
        findings.importance().forEach(input -> putFinite(shares, input.input(), input.share()));
        return shares;
    }

    private static List<String> warnings(Study study) {
        List<String> warnings = new ArrayList<>();
        study.finish().ifPresent(finish -> warnings.addAll(finish.warnings()));
        warnings.addAll(CrashRules.warnings(study.state().ledger(), List.copyOf(warnings)));
        warnings.addAll(study.opened().warnings());
        return warnings;
    }

    /** An end that is not a number is taken at its widest. */
    private static List<Double> interval(Estimate estimate) {
        double lower = estimate.interval().lower();
        double upper = estimate.interval().upper();
        return List.of(Double.isFinite(lower) ? lower : 0.0, Double.isFinite(upper) ? upper : 1.0);
    }

    private static void putFinite(Map<String, Double> values, String name, double value) {
        if (Double.isFinite(value)) {
            values.put(name, value);
        }
    }

    private static @Nullable Double finite(@Nullable Double value) {
        return value != null && Double.isFinite(value) ? value : null;
    }
}
