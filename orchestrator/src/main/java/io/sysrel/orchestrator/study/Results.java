package io.sysrel.orchestrator.study;

import io.sysrel.core.internal.runs.crash.CrashRules;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.protocol.learning.FindingsRecord;
import io.sysrel.protocol.learning.Lists;
import io.sysrel.protocol.learning.ScoredRecord;
import io.sysrel.protocol.result.HistoryRow;
import io.sysrel.protocol.result.Result;
import io.sysrel.protocol.result.ResultParts;
import io.sysrel.protocol.result.StudyRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A study's state as its user sees it. */
public final class Results {
    private Results() {}

    /** The result, or as much of it as there is so far. */
    public static Result result(Study study) {
        return new ResultParts(
                        study.problem(),
                        study.state().last().map(ScoredRecord::of).orElse(null))
                .result(
                        study.status(),
                        evaluations(study, study.iteration()),
                        study.state().history().size(),
                        warnings(study),
                        study.runsStillNeeded().filter(runs -> runs > 0).orElse(null),
                        study.secondsStillNeeded().orElse(null));
    }

    /** The result with the history and the runs behind it. */
    public static StudyRecord record(Study study) {
        List<HistoryRow> history = new ArrayList<>();
        FindingsRecord findings = null;
        for (ScoredRecord scored : Lists.map(study.state().history(), ScoredRecord::of)) {
            history.add(HistoryRow.of(history.size() + 1, evaluations(study, history.size() + 1), scored));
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
                findings);
    }

    private static Result.Evaluations evaluations(Study study, int upToIteration) {
        Map<String, Integer> byModel = new LinkedHashMap<>();
        study.opened().blackBoxes().forEach(box -> byModel.put(box.name(), 0));
        int total = 0;
        int failed = 0;
        for (Ledger.Request request : study.state().ledger().requests()) {
            if (!request.outcome().pending() && request.iteration() <= upToIteration) {
                byModel.merge(request.point().blackBox(), 1, Integer::sum);
                total++;
                failed += request.outcome().crashed() ? 1 : 0;
            }
        }
        int abandoned = study.status().concluded() && upToIteration == study.iteration() ? study.asked() - total : 0;
        return new Result.Evaluations(total, failed, byModel, abandoned > 0 ? abandoned : null);
    }

    private static List<String> warnings(Study study) {
        List<String> warnings = new ArrayList<>();
        study.finish().ifPresent(finish -> warnings.addAll(finish.warnings()));
        warnings.addAll(CrashRules.warnings(study.state().ledger(), List.copyOf(warnings)));
        warnings.addAll(study.opened().warnings());
        return warnings;
    }
}
