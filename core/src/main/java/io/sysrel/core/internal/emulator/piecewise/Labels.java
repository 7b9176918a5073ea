package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Groupings of runs, each as one number for every run. */
final class Labels {

    private Labels() {}

    /** The same groups, numbered from zero in the order of their first runs. */
    static int[] numbered(int[] labels) {
        List<Integer> order = IntStream.of(labels).distinct().boxed().toList();
        return IntStream.of(labels).map(order::indexOf).toArray();
    }

    static boolean sameSides(Shape shape, int[] sides) {
        return shape instanceof Shape.Jump jump && Arrays.equals(numbered(jump.sideOfRun()), sides);
    }

    /** The runs below and above the widest gap in the outputs; none unless that gap stands out. */
    static int[] byWidestGap(TrainingSet training) {
        double[] sorted = Arrays.stream(training.outputs()).sorted().toArray();
        int first = Surrogate.FEWEST_RUNS_FOR_VARIANCE;
        int last = sorted.length - Surrogate.FEWEST_RUNS_FOR_VARIANCE;
        if (last < first) {
            return new int[0];
        }
        int above = first + Vectors.leastAt(last - first + 1, k -> sorted[first + k - 1] - sorted[first + k]);
        double neighbours = sorted[above + first - 1] - sorted[above] + sorted[above - 1] - sorted[above - first];
        return sorted[above] - sorted[above - 1] <= neighbours
                ? new int[0]
                : numbered(Arrays.stream(training.outputs())
                        .mapToInt(y -> y < sorted[above] ? 0 : 1)
                        .toArray());
    }

    /** The piece of each run, numbered through the whole shape. */
    static int[] leaves(Shape shape, int runs) {
        if (shape instanceof Shape.Jump jump) {
            int[] labels = new int[runs];
            for (int side = 0; side < 2; side++) {
                int own = side;
                int[] members = IntStream.range(0, runs)
                        .filter(s -> jump.sideOfRun()[s] == own)
                        .toArray();
                int[] inner = leaves(side == 0 ? jump.positive() : jump.negative(), members.length);
                IntStream.range(0, members.length).forEach(k -> labels[members[k]] = 2 * inner[k] + own);
            }
            return numbered(labels);
        }
        return shape instanceof Shape.Envelope envelope ? envelope.pieceOfRun() : new int[runs];
    }

    static boolean tooSmall(int[] labels, int pieces) {
        return IntStream.range(0, pieces)
                .anyMatch(k ->
                        IntStream.of(labels).filter(label -> label == k).count() < Surrogate.FEWEST_RUNS_FOR_VARIANCE);
    }

    /** One for each run of the piece that has fewest, and zero for the rest. */
    static int[] smallestApart(int[] labels) {
        int smallest = Vectors.leastAt(
                IntStream.of(labels).max().orElse(0) + 1,
                k -> IntStream.of(labels).filter(label -> label == k).count());
        return numbered(
                IntStream.of(labels).map(label -> label == smallest ? 1 : 0).toArray());
    }
}
