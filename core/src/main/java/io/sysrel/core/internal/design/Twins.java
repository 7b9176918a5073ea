package io.sysrel.core.internal.design;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.system.BlackBox;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Runs of one black box that lie right beside each other. They show noise, and one that has answered stands in for a twin
 * that is slow to.
 */
public record Twins(BlackBox box) {
    /** In standard deviations of each input: enough to change a mesh, and too little for anything smooth to bend. */
    private static final double STEP = 0.03;

    /** The inputs of a run's twin; its own, if it has no input that can move so little. */
    public double[] of(double[] inputs) {
        return box.nudged(inputs, STEP);
    }

    /** Whether the runs at these {@linkplain BlackBox#positionByInput positions} are twins. */
    public boolean at(double[] one, double[] other) {
        return Vectors.distanceSquared(one, other) <= 4 * STEP * STEP * box.dimension();
    }

    /** Whether any of the others is this run's twin. It is not its own. */
    public boolean among(double[] inputs, List<Run> others) {
        double[] place = box.positionByInput(inputs);
        return others.stream()
                .anyMatch(other -> !Arrays.equals(other.inputs(), inputs)
                        && sameValues(inputs, other.inputs())
                        && at(place, box.positionByInput(other.inputs())));
    }

    /** A model may do anything at one value of a discrete input that it does not do at the next, however near. */
    private boolean sameValues(double[] one, double[] other) {
        return IntStream.of(box.varying())
                .allMatch(i -> !box.coordinates().get(i).discrete() || one[i] == other[i]);
    }

    /** The pending runs of a design for which no twin has answered. A lost run has not. */
    public List<Run> outstanding(Design design) {
        List<Run> answered = design.runs().stream()
                .filter(run -> run.purpose() != Purpose.EARLIER
                        && !run.outcome().pending()
                        && !run.outcome().lost())
                .toList();
        return design.pending().stream()
                .filter(run -> !among(run.inputs(), answered))
                .toList();
    }
}
