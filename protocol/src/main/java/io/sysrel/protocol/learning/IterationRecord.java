package io.sysrel.protocol.learning;

import io.sysrel.core.internal.learning.iteration.Iteration;
import java.util.List;

/** An {@link Iteration} whose fits are those of the one before. */
public record IterationRecord(int number, PlanRecord plan, List<DesignRecord> designs, List<FitRecord> fits) {

    public static IterationRecord of(Iteration iteration) {
        return new IterationRecord(
                iteration.number(),
                PlanRecord.of(iteration.plan()),
                Lists.map(iteration.designs(), DesignRecord::of),
                Lists.map(iteration.fits(), FitRecord::of));
    }

    public Iteration toCore() {
        return new Iteration(
                number, plan.toCore(), Lists.map(designs, DesignRecord::toCore), Lists.map(fits, FitRecord::toCore));
    }
}
