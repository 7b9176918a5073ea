package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Variation;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A run at each station of a varied constant. A model may do anything in a stretch of its range that no run has visited, as
 * at a resonance, and nothing is known of the station until then.
 */
public final class StationCheck implements Check {
    /** A run could have come about at a station if each of its arguments lies within this normal score there. */
    private static final double WITHIN = 4;

    /** The run goes towards the likeliest failure, but no further out than this. */
    private static final double FURTHEST = 3;

    @Override
    public void apply(Subject subject, Coverage coverage) {
        if (coverage.plannedInputs().noneMatch(run -> atStation(subject, run))) {
            double[] medians = subject.box().inputs(0, (marginal, k) -> marginal.fromStandard(0));
            Stream.concat(
                            subject.regions().stream().limit(1).map(region -> region.towards(FURTHEST)),
                            Stream.of(medians))
                    .filter(inputs -> atStation(subject, inputs) && coverage.runnable(inputs))
                    .findFirst()
                    .ifPresent(inputs -> coverage.ask(inputs, Purpose.CHECK));
        }
    }

    private static boolean atStation(Subject subject, double[] inputs) {
        BlackBox box = subject.box();
        Variation variation = subject.analysis().questions().variation();
        double near = variation != null && variation.range().onlyMarks() ? 0 : Reach.AT_STATION;
        return Math.abs(box.offset(inputs)) <= near
                && box.passed().stream()
                        .anyMatch(call -> IntStream.of(box.varying())
                                .allMatch(i -> call.random(i)
                                        .map(own -> own.fromStandard(-WITHIN) <= inputs[i]
                                                && inputs[i] <= own.fromStandard(WITHIN))
                                        .orElse(true)));
    }
}
