package io.sysrel.core.internal.runs.design;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.Analysis;
import io.sysrel.core.internal.problem.system.BlackBox;
import io.sysrel.core.internal.runs.design.Run.Purpose;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a black box is run before anything is known of it. No point lies outside the support. */
public interface InitialDesign {
    /** A point that replaces a crashed one is drawn with this standard deviation: near the centre, where solvers work. */
    double REPLACEMENT_SPREAD = 0.7;

    /** Replacements end once this many times the design's size has been asked for. */
    int MOST_ATTEMPTS = 3;

    int size(BlackBox box);

    /** The {@link #size} points. */
    Rows<Physical> points(BlackBox box, Seed seed);

    /** The random stream of a black box's initial design. */
    static Seed seed(Analysis analysis, BlackBox box) {
        return analysis.seed("initial").and(box.name());
    }

    /** The points that a design still lacks: all, none after enough earlier runs, or replacements after crashes. */
    default Rows<Physical> missing(Analysis analysis, BlackBox box, Design design) {
        List<Run> usable =
                design.runs().stream().filter(run -> !run.outcome().crashed()).toList();
        long distinct = usable.stream()
                .map(run -> Arrays.stream(box.position(run.inputs())).boxed().toList())
                .distinct()
                .count();
        int size = size(box);
        int asked = design.count(Purpose.INITIAL);
        Seed seed = seed(analysis, box);
        if (asked == 0 && distinct < size) {
            return points(box, seed);
        }
        int more = Math.min(size - usable.size(), MOST_ATTEMPTS * size - asked);
        return Rows.of(IntStream.range(asked, asked + more)
                .mapToObj(k -> box.inputsAt(
                        Vectors.times(REPLACEMENT_SPREAD, seed.and(k).normals(box.dimension())), k)));
    }
}
