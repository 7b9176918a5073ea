package io.sysrel.protocol.learning;

import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.protocol.problem.AnalysisSection;
import org.jspecify.annotations.Nullable;

/** A {@link Plan}. */
public record PlanRecord(
        boolean precise, AnalysisSection settings, @Nullable Boolean settle) {

    public PlanRecord {
        // Impossible settings must be refused on reading: once in a journal, they would stop every replay.
        var unused = settings.settings();
    }

    public static PlanRecord of(Plan plan) {
        return new PlanRecord(plan.precise(), AnalysisSection.of(plan.settings()), plan.settle());
    }

    public Plan toCore() {
        return new Plan(precise, settings.settings(), Boolean.TRUE.equals(settle));
    }
}
