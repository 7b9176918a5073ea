package io.sysrel.protocol.learning;

import io.sysrel.core.internal.iteration.Plan;
import io.sysrel.protocol.problem.AnalysisSection;

/** A {@link Plan}. */
public record PlanRecord(boolean precise, AnalysisSection settings) {

    public PlanRecord {
        // Impossible settings must be refused on reading: once in a journal, they would stop every replay.
        var unused = settings.settings();
    }

    public static PlanRecord of(Plan plan) {
        return new PlanRecord(plan.precise(), AnalysisSection.of(plan.settings()));
    }

    public Plan toCore() {
        return new Plan(precise, settings.settings());
    }
}
