package io.sysrel.core.internal.estimate.check;

import io.sysrel.core.internal.math.numeric.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/**
 * A jump that an explanation of the observations comes near. Its gate only guesses where it lies between two runs, and so how much
 * of the explanation is left. A <i>way</i> leads from the explanation's mean to one of its samples.
 */
final class EvidenceEdge {
    /** Enough to show an edge that a hundredth of an explanation comes near. */
    private static final int POINTS = 500;

    /** An edge is placed to this share of a way, which is finer than so many points can ask for. */
    private static final double FINEST = 1e-4;

    /** The share of what may go unseen that is left before the edge. As much lies behind it, and there may be two sides. */
    private static final double SHARE = 0.25;

    private final Subject subject;
    private final CriticalRegion mode;
    private final BiPredicate<double[], double[]> edge;
    private final double[] mean;

    EvidenceEdge(Subject subject, CriticalRegion mode, BiPredicate<double[], double[]> edge) {
        this.subject = subject;
        this.mode = mode;
        this.edge = edge;
        mean = mode.sample().mean();
    }

    /** Asks for two runs astride it, on each side on which it lies within twice a way. */
    void bracket() {
        List<double[]> ways = mode.sample().resampled(POINTS).stream()
                .map(point -> Vectors.minus(point, mean))
                .filter(way -> crosses(way, 2))
                .sorted(Comparator.comparingDouble(way -> Vectors.norm(heading(way))))
                .toList();
        while (!ways.isEmpty()) {
            double[] shortest = ways.get(0);
            bracket(shortest, leeway(ways));
            ways = ways.stream()
                    .filter(way -> Vectors.dot(heading(way), heading(shortest)) < 0)
                    .toList();
        }
    }

    private void bracket(double[] way, double leeway) {
        double place = 2;
        for (double width = 0.5; width > FINEST; width /= 2) {
            place -= crosses(way, place - width) ? width : 0;
        }
        double[] before = along(way, place * (1 - leeway));
        double[] after = along(way, place * (1 + leeway));
        if (edge.test(before, after) && !Validation.bracketed(subject, edge, before, after)) {
            Stream.of(before, after).forEach(subject::probe);
        }
    }

    /** The last share of the distance to the edge, in which so few of these ways end that they may go unseen. */
    private double leeway(List<double[]> ways) {
        double few = SHARE * POINTS * subject.unseen / mode.sample().total();
        return Stream.iterate(0.5, share -> share / 2)
                .filter(share -> share < 10 * FINEST
                        || ways.stream()
                                        .filter(way -> crosses(way, 1 / (1 - share)))
                                        .count()
                                <= few)
                .findFirst()
                .orElseThrow();
    }

    /** Whether the edge lies between the end of a way and a multiple of it. */
    private boolean crosses(double[] way, double multiple) {
        return edge.test(along(way, 1), along(way, multiple));
    }

    /** The black box's inputs at a multiple of a way. */
    private double[] along(double[] way, double multiple) {
        double[] point = mean.clone();
        Vectors.add(point, multiple, way, point.length);
        return mode.inputsAt(point);
    }

    /** A way as the black box sees it. */
    private double[] heading(double[] way) {
        return Vectors.minus(subject.box.position(along(way, 1)), subject.box.position(along(way, 0)));
    }
}
