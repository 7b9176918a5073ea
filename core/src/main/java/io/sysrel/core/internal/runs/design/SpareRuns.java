package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Point;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Places the runs that fill slots before anything is known of a black box: far out, in the widest gap of its design. */
final class SpareRuns {
    /** Random points among which the widest gap is looked for. */
    private static final int OPTIONS = 200;
    /**
     * They lie out to {@code REACH sqrt(d / ln(d + 1))}, about where the search for hidden modes runs at a common reliability
     * index, so that they spare it some runs.
     */
    private static final double REACH = 3.75;
    /** The shares of that radius. On a line the outermost places are soon taken. */
    private static final double[] SHARES = {1, 1, 0.75, 0.5};
    /** No input goes beyond this normal score, since solvers crash at extremes. */
    private static final double FURTHEST = 4.4;

    private SpareRuns() {}

    /** Empty if every option has been run. */
    static Optional<Point> next(BlackBox box, Design design, Seed seed) {
        int d = box.dimension();
        double radius = REACH * Math.sqrt(d / Math.log(d + 1.0));
        List<double[]> taken =
                design.runs().stream().map(run -> box.position(run.inputs())).toList();
        ToDoubleFunction<double[]> gap = inputs -> Vectors.distanceToNearest(box.position(inputs), taken);
        return IntStream.range(0, OPTIONS)
                .mapToObj(k -> {
                    double[] direction = seed.and("spare").and(k).normals(d);
                    double stretch = SHARES[k % SHARES.length] * radius / Vectors.norm(direction);
                    return box.inputsAt(
                            Vectors.of(d, i -> Math.max(-FURTHEST, Math.min(FURTHEST, stretch * direction[i]))), k);
                })
                .filter(inputs -> DoubleStream.of(inputs).allMatch(Double::isFinite))
                .max(Comparator.comparingDouble(gap))
                .filter(inputs -> gap.applyAsDouble(inputs) > 0)
                .map(inputs -> new Point(box.name(), inputs, Purpose.SPARE));
    }
}
