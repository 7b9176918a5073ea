package io.sysrel.orchestrator.study;

import io.sysrel.core.Settings;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.core.internal.runs.ledger.Ledger;
import io.sysrel.protocol.journal.Event;
import io.sysrel.protocol.learning.DesignRecord;
import io.sysrel.protocol.learning.RunPurpose;
import io.sysrel.protocol.learning.SignatureRecord;
import io.sysrel.protocol.result.RunTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A study's answered runs as tables. */
final class RunTables {

    private RunTables() {}

    /** One table for each black box, beginning with its rows of {@code data}. */
    static List<RunTable> designs(Study study) {
        List<RunTable> tables = new ArrayList<>();
        boolean ofModels = study.problem().settings().learn() == Settings.Learn.MODELS;
        for (SignatureRecord box : study.opened().blackBoxes()) {
            List<RunTable.Row> rows = new ArrayList<>();
            study.opened().earlier().get(tables.size()).runs().forEach(run -> rows.add(earlier(run)));
            for (Ledger.Request request : study.state().ledger().requestsOf(box.name())) {
                if (!request.outcome().pending()) {
                    rows.add(row(
                            request.point().inputs(),
                            request.outcome(),
                            request,
                            ofModels ? digest(study, request.runs().get(0)) : null,
                            seconds(study.state().ledger(), request)));
                }
            }
            tables.add(new RunTable(box.name(), box.inputs(), box.outputs(), rows));
        }
        return tables;
    }

    /** One table for each model that black-box limit states have called. */
    static List<RunTable> calledModels(Study study) {
        if (study.problem().settings().learn() != Settings.Learn.LIMIT_STATES) {
            return List.of();
        }
        Ledger ledger = study.state().ledger();
        List<RunTable> tables = new ArrayList<>();
        study.problem().models().forEach((name, model) -> {
            List<RunTable.Row> rows = new ArrayList<>();
            Set<Integer> listed = new HashSet<>();
            for (Ledger.Request request : ledger.requests()) {
                for (int place : request.runs()) {
                    Ledger.ModelRun run = ledger.runs().get(place);
                    if (!run.outcome().pending() && run.model().equals(name) && listed.add(place)) {
                        rows.add(row(run.inputs(), run.outcome(), request, digest(study, place), run.seconds()));
                    }
                }
            }
            if (!rows.isEmpty()) {
                tables.add(new RunTable(name, study.problem().argumentsOf(name), model.outputNames(), rows));
            }
        });
        return tables;
    }

    private static @Nullable String digest(Study study, int place) {
        return study.job(Job.id(place))
                .map(Job::answer)
                .map(Event.Answered::digest)
                .orElse(null);
    }

    private static @Nullable Double seconds(Ledger ledger, Ledger.Request request) {
        double sum = request.runs().stream()
                .mapToDouble(
                        run -> Objects.requireNonNullElse(ledger.runs().get(run).seconds(), Double.NaN))
                .sum();
        return Double.isNaN(sum) ? null : sum;
    }

    private static RunTable.Row row(
            double[] inputs,
            Run.Outcome outcome,
            Ledger.Request cause,
            @Nullable String digest,
            @Nullable Double seconds) {
        return new RunTable.Row(
                inputs,
                outcome.outputsOrNull(),
                RunPurpose.of(cause.point().purpose()),
                cause.iteration(),
                outcome.errorOrNull(),
                outcome.lost(),
                digest,
                seconds);
    }

    private static RunTable.Row earlier(DesignRecord.RunRecord run) {
        return new RunTable.Row(
                run.inputs(),
                run.outputs(),
                RunPurpose.EARLIER,
                0,
                run.outputs() == null ? "it failed in an earlier study" : null,
                false,
                null,
                null);
    }
}
