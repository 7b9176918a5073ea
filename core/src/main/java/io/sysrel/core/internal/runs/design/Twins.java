package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    /** Whether runs with these inputs are, and have the same value of every discrete input. */
    public boolean same(double[] one, double[] other) {
        return sameValues(one, other) && at(box.positionByInput(one), box.positionByInput(other));
    }

    /** The pending runs of a design for which no stand-in has answered. A lost run has not. */
    public List<Run> outstanding(Design design) {
        return design.pending().stream()
                .filter(run -> standIns(run, design)
                        .allMatch(other ->
                                other.outcome().pending() || other.outcome().lost()))
                .toList();
    }

    /**
     * The runs of a design that stand for one of its runs: a spare twin that was asked for after it, or the run whose spare
     * twin it is. Any other near run does not, since a check may lie beside a run on purpose.
     */
    public Stream<Run> standIns(Run run, Design design) {
        int own = design.runs().indexOf(run);
        return IntStream.range(0, design.runs().size())
                .filter(k -> k != own && design.runs().get(Math.max(k, own)).purpose() == Purpose.SPARE)
                .mapToObj(design.runs()::get)
                .filter(other -> same(run.inputs(), other.inputs()));
    }

    /** A model may do anything at one value of a discrete input that it does not do at the next, however near. */
    private boolean sameValues(double[] one, double[] other) {
        return IntStream.of(box.varying())
                .allMatch(i -> !box.coordinates().get(i).discrete() || one[i] == other[i]);
    }
}
