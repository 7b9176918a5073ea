package io.sysrel.orchestrator.study;

import io.sysrel.core.internal.learning.Design;
import io.sysrel.core.internal.learning.Point;
import io.sysrel.core.internal.learning.Purpose;
import io.sysrel.core.internal.system.Signature;
import io.sysrel.protocol.result.RunTable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A study's runs as tables. */
final class RunTables {
    private RunTables() {}

    /** One table for each black box, beginning with its rows of {@code data}. */
    static List<RunTable> designs(Study study) {
        List<Asked> points = study.points();
        List<RunTable> tables = new ArrayList<>();
        for (Signature box : study.opened().blackBoxes()) {
            List<RunTable.Row> rows = new ArrayList<>();
            Design earlier = study.opened().earlier().get(tables.size());
            earlier.runs().forEach(run -> rows.add(earlier(run.inputs(), run.outputs())));
            for (Asked asked : points) {
                if (asked.settled() && asked.blackBox().equals(box.name())) {
                    Point point = asked.need().point();
                    rows.add(new RunTable.Row(
                            point.inputs(), asked.outputs(), point.purpose(), asked.iteration(), asked.error()));
                }
            }
            tables.add(new RunTable(box.name(), box.inputs(), box.outputs(), rows));
        }
        return tables;
    }

    /** One table for each model that black-box limit states have called. */
    static List<RunTable> calledModels(Study study) {
        if (!study.models().learnsLimitStates()) {
            return List.of();
        }
        List<RunTable> tables = new ArrayList<>();
        for (Signature model : study.models().system().models()) {
            List<RunTable.Row> rows = new ArrayList<>();
            Set<String> listed = new HashSet<>();
            for (Asked asked : study.points()) {
                for (String id : asked.need().evaluationIds()) {
                    Job job = study.job(id).orElseThrow();
                    Event.Answered answer = job.answer();
                    if (answer != null && job.run().model().equals(model.name()) && listed.add(id)) {
                        Purpose purpose = asked.need().point().purpose();
                        rows.add(new RunTable.Row(
                                job.run().inputs(), answer.outputs(), purpose, asked.iteration(), answer.error()));
                    }
                }
            }
            if (!rows.isEmpty()) {
                tables.add(new RunTable(model.name(), model.inputs(), model.outputs(), rows));
            }
        }
        return tables;
    }

    private static RunTable.Row earlier(double[] inputs, double @Nullable [] outputs) {
        return new RunTable.Row(
                inputs, outputs, Purpose.EARLIER, 0, outputs == null ? "it failed in an earlier study" : null);
    }
}
