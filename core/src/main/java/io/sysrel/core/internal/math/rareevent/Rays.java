package io.sysrel.core.internal.math.rareevent;

import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Standard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Finds where a margin changes its sign along rays from the origin, many rays at a time. */
final class Rays {
    /** A stretch of the ray along a unit vector, from a radius that fails to one that is safe. */
    record Bracket(double[] direction, double failed, double safe) {
        double middle() {
            return (failed + safe) / 2;
        }
    }

    private Rays() {}

    /** The margin on each ray at some radius. */
    static double[] values(Margin margin, List<Bracket> rays, ToDoubleFunction<Bracket> radius) {
        return rays.isEmpty()
                ? new double[0]
                : margin.at(Rows.of(
                        rays.size(),
                        k -> Vectors.times(
                                radius.applyAsDouble(rays.get(k)), rays.get(k).direction())));
    }

    /** Each bracket halved so many times. */
    static List<Bracket> narrowed(Margin margin, List<Bracket> brackets, int times) {
        List<Bracket> narrow = new ArrayList<>(brackets);
        for (int pass = 0; pass < times; pass++) {
            double[] values = values(margin, narrow, Bracket::middle);
            for (int k = 0; k < values.length; k++) {
                Bracket wide = narrow.get(k);
                narrow.set(
                        k,
                        Margin.fails(values[k])
                                ? new Bracket(wide.direction(), wide.middle(), wide.safe())
                                : new Bracket(wide.direction(), wide.failed(), wide.middle()));
            }
        }
        return narrow;
    }

    /**
     * From each failed point, the first bracket met by steps along its ray; empty where there is none.
     *
     * @param steps ascending in size, from the point's own radius
     * @param matters whether a radius holds enough probability to go on to, given the point's own
     */
    static List<Optional<Bracket>> firstSafe(
            Margin margin, Rows<Standard> points, double[] steps, BiPredicate<Double, Double> matters) {
        List<Optional<Bracket>> found = new ArrayList<>(Collections.nCopies(points.size(), Optional.empty()));
        double[] radii = points.stream().mapToDouble(Vectors::norm).toArray();
        Rows<Standard> directions = points.map(point -> Vectors.times(1 / Vectors.norm(point), point));
        int[] open = IntStream.range(0, points.size()).toArray();
        for (int k = 0; k < steps.length; k++) {
            double from = k == 0 ? 0 : steps[k - 1];
            double to = steps[k];
            int[] going = IntStream.of(open)
                    .filter(s -> radii[s] + from > 0 && matters.test(radii[s] + from, radii[s]))
                    .toArray();
            List<Bracket> tried = IntStream.of(going)
                    .mapToObj(s -> new Bracket(directions.get(s), radii[s] + from, Math.max(0, radii[s] + to)))
                    .toList();
            double[] values = values(margin, tried, Bracket::safe);
            IntStream.range(0, going.length)
                    .filter(t -> !Margin.fails(values[t]))
                    .forEach(t -> found.set(going[t], Optional.of(tried.get(t))));
            open = IntStream.of(going).filter(s -> found.get(s).isEmpty()).toArray();
        }
        return found;
    }
}
