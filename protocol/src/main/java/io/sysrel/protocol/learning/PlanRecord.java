package io.sysrel.protocol.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.Settings;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.protocol.problem.AnalysisSection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Iteration.Plan}. */
public record PlanRecord(
        boolean precise,
        AnalysisSection settings,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double target,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Double> costs) {

    public PlanRecord {
        // Impossible settings must be refused on reading: once in a journal, they would stop every replay.
        var unused = withTarget(settings, target);
    }

    private static Settings withTarget(AnalysisSection settings, @Nullable Double target) {
        return target == null ? settings.settings() : settings.settings().withTarget(target);
    }

    public static PlanRecord of(Iteration.Plan plan) {
        return new PlanRecord(
                plan.precise(),
                AnalysisSection.of(plan.settings()),
                plan.settings().target(),
                plan.costs());
    }

    public Iteration.Plan toCore() {
        return new Iteration.Plan(precise, withTarget(settings, target), Objects.requireNonNullElse(costs, List.of()));
    }
}
